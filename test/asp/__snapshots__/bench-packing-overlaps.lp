% Run with --project, to get one answer set for each solution.

% overlaps.fms:8: left :: function from {1..n} to {0..width}.
left_ge(X,V) :- left_bounds(X,Low,High), V = 0..Low.
{ left_ge(X,V) } :- left_bounds(X,Low,High), V = Low+1..High.
:- left_ge(X,V), V > 0, not left_ge(X,V-1).
left(X,V) :- left_ge(X,V), not left_ge(X,V+1).

% overlaps.fms:9: bottom :: function from {1..n} to {0..limit}.
bottom_ge(X,V) :- bottom_bounds(X,Low,High), V = 0..Low.
{ bottom_ge(X,V) } :- bottom_bounds(X,Low,High), V = Low+1..High.
:- bottom_ge(X,V), V > 0, not bottom_ge(X,V-1).
bottom(X,V) :- bottom_ge(X,V), not bottom_ge(X,V+1).

% overlaps.fms:10: height :: element of {0..limit}.
height_ge(V) :- V = 8..8.
{ height_ge(V) } :- V = 9..40.
:- height_ge(V), V > 8, not height_ge(V-1).
height(V) :- height_ge(V), not height_ge(V+1).

% overlaps.fms:13: ! {1..n} \b -> left b + w b <= width & height >= bottom b + h b.
:- B = 1..6, h(B,H), bottom_ge(B,V), V+H > 8, not height_ge(V+H).

% overlaps.fms:14: ! {(a, b) || a <- {1..n}, b <- {a + 1..n}} \(a, b) -> ~ (overlap left w a b & overlap bottom h a b).
{ ordered((X,X2)) } :- known_set(X,X2).
:- ordered((A,B)), w(B,W), left_ge(B,V), not left_ge(A,V+W).
{ ordered_2((X,X2)) } :- known_set(X,X2), not ordered((X,X2)).
:- ordered_2((A,B)), w(A,W), left_ge(A,V), not left_ge(B,V+W).
{ ordered_3((X,X2)) } :- known_set(X,X2), not ordered((X,X2)), not ordered_2((X,X2)).
:- ordered_3((A,B)), h(B,H), bottom_ge(B,V), not bottom_ge(A,V+H).
due((X,X2)) :- known_set(X,X2), not ordered((X,X2)), not ordered_2((X,X2)), not ordered_3((X,X2)).
:- due((A,B)), h(A,H), bottom_ge(A,V), not bottom_ge(B,V+H).

% overlaps.fms:15: minimize height.
#minimize { 8@1,1 }.
#minimize { 1@1,2,V : height_ge(V), V > 8 }.
#minimize { 0@1 }.

#show left/2.
#show bottom/2.
#show height/1.

% Ground size: 6529
