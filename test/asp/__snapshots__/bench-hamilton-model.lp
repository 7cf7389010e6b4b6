% model.fms:5: used :: subset of arcs.
{ used((X,X2)) } :- arcs(X,X2).

% model.fms:7: ! nodes \v -> exactly 1 used \(a, _) -> a = v.
:- V = 1..80, #sum { 1,(V2,X) : used((V,X)), V2 = V } != 1.

% model.fms:8: ! nodes \v -> exactly 1 used \(_, b) -> b = v.
:- V = 1..80, #sum { 1,(X,V2) : used((X,V)), V2 = V } != 1.

% model.fms:10: reached = nodes.
reached(1).
reached(B) :- used((A,B)), reached(A).
:- X = 1..80, not reached(X).

#show used/1.

% Ground size: 2892
