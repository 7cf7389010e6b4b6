% model.fms:9: backbone :: subset of nodes.
{ backbone(V) } :- V = 1..60.

% model.fms:11: member backbone 1.
:- not backbone(1).

% model.fms:12: count backbone <= k.
:- #sum { 1,X : backbone(X) } > 27.

% model.fms:13: ! nodes \v -> member backbone v | ? (neighbours v) (member backbone).
:- V = 1..60, not backbone(V), #count { X : neighbours(V,X), backbone(X) } = 0.

% model.fms:14: isSubset backbone (closure {1} \v -> intersection (neighbours v) backbone).
reached(1).
reached(X) :- reached(V), neighbours_2(V,X), backbone(X).
:- backbone(X), not reached(X).

#show backbone/1.

% Ground size: 1763
