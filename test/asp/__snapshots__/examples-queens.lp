% queens.fms:4: queen :: function from rows to rows.
1 { queen(X,V) : V = 1..8 } 1 :- X = 1..8.

% queens.fms:6: distinct rows queen.
:- V = 1..8, #count { R : R = 1..8, queen(R,V) } != 1.

% queens.fms:7: distinct rows \r -> queen r + r.
:- V = 2..16, #count { R : R = 1..8, queen(R,V-R) } >= 2.

% queens.fms:8: distinct rows \r -> queen r - r.
:- V = -7..7, #count { R : R = 1..8, queen(R,V+R) } >= 2.

#show queen/2.

% Ground size: 616
