% with-moves.fms:11: move r t :: element of {1..5} for r <- team, t <- {1..steps}.
1 { move(X,X2,V) : V = 1..5 } 1 :- move_domain(X,X2).

% with-moves.fms:14: ! team \r -> at r steps = to r.
gate(G) :- input_move(G,X,X2,V), move(X,X2,V).
gate(Gate) :- when_pp(Gate,A,B), gate(A), gate(B).
:- never_pp(A,B), gate(A), gate(B).
:- never_p(A), gate(A).
:- never_n(A), not gate(A).

% with-moves.fms:15: ! {1..steps} \t -> distinct team \r -> at r t.
gate(G) :- input_move_2(G,X,X2,V), move(X,X2,V).
gate(Gate) :- when_pp_2(Gate,A,B), gate(A), gate(B).
:- never_pp_2(A,B), gate(A), gate(B).
:- limit(G,Bound), #sum { W,A : weight(A,G,W), gate(A) } >= Bound.

#show move/3.

% Ground size: 6410
