% own-template.fms:4: queen/1 :: function to rows.
{ queen(X,V) } :- domain_queen(X), V = 1..12.
:- domain_queen(X), #count { V : queen(X,V) } != 1.

% own-template.fms:7: all [queen, \r -> queen r + r, \r -> queen r - r] apart.
domain_queen(K) :- K = 1..12.
:- V = 1..12, #count { A : A = 1..12, queen(A,V) } != 1.
:- V = 2..24, #count { A : A = 1..12, queen(A,V-A) } >= 2.
:- V = -11..11, #count { A : A = 1..12, queen(A,V+A) } >= 2.

#show queen/2.

% Ground size: 1256
