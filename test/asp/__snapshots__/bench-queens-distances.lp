% distances.fms:3: queen :: function from {1..n} to {1..n}.
1 { queen(X,V) : V = 1..12 } 1 :- X = 1..12.

% distances.fms:5: ! {1..n - 1} \a -> ! {a + 1..n} \b -> queen a ~= queen b & abs (queen a - queen b) ~= b - a.
:- V = 1..12, #count { X : X = 1..12, queen(X,V) } != 1.
:- V = -11..11, #count { X : X = 1..12, queen(X,V+X) } >= 2.
:- V = 2..24, #count { X : X = 1..12, queen(X,V-X) } >= 2.

#show queen/2.

% Ground size: 1268
