% model.fms:4: queen :: function from rows to rows.
1 { queen(X,V) : V = 1..12 } 1 :- X = 1..12.

% model.fms:6: distinct rows queen.
:- V = 1..12, #count { R : R = 1..12, queen(R,V) } != 1.

% model.fms:7: distinct rows \r -> queen r + r.
:- V = 2..24, #count { R : R = 1..12, queen(R,V-R) } >= 2.

% model.fms:8: distinct rows \r -> queen r - r.
:- V = -11..11, #count { R : R = 1..12, queen(R,V+R) } >= 2.

#show queen/2.

% Ground size: 1268
