% model.fms:9: block b :: subset of points for b <- blocks.
{ block(X,V) } :- X = 1..12, V = 1..9.

% model.fms:11: ! blocks \b -> count (block b) = k.
:- B = 1..12, #sum { 1,X : block(B,X) } != 3.

% model.fms:12: ! points \p -> exactly r blocks \b -> member (block b) p.
:- P = 1..9, #sum { 1,B : B = 1..12, block(B,P) } != 4.

% model.fms:13: ! points \p -> ! points \q -> p < q => exactly lambda blocks \b -> isSubset {p, q} (block b).
:- P = 1..9, Q = 1..9, P < Q, #sum { 1,B : B = 1..12, block(B,P), block(B,Q) } != 1.

#show block/2.

% Ground size: 3099
