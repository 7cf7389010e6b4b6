% own-template.fms:4: queen/1 :: function to rows.
1 { queen(K,V) : V = 1..12 } 1 :- K = 1..12.

% own-template.fms:7: all [queen, \r -> queen r + r, \r -> queen r - r] apart.
:- V = 1..12, #count { A : A = 1..12, queen(A,V) } != 1.
:- V = 2..24, #count { A : A = 1..12, queen(A,V-A) } >= 2.
:- V = -11..11, #count { A : A = 1..12, queen(A,V+A) } >= 2.

#show queen/2.

% Ground size: 1268
