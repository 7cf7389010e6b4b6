% formula.fms:9: formula :: element of exprs 3.
1 { formula_slot(X,V) : V = 0..3 } 1 :- formula_slots(X).
1 { formula_slot_2(X,V) : formula_options(V) } 1 :- formula_slots_2(X).
{ formula_slot_3(X,2) } :- formula_slots_3(X).
formula_slot_3(X,1) :- formula_slots_3(X), not formula_slot_3(X,2).
:- never_nnn_2(A,B,C), not gate(A), not gate(B), not gate(C).
:- never_pn(A,B), gate(A), not gate(B).

% formula.fms:21: ! points \(x, y) -> valueAt x formula = y.
gate(G) :- input_formula_slot(G,X,V), formula_slot(X,V).
gate(G) :- input_formula_slot_2(G,X,V), formula_slot_3(X,V).
gate(G) :- input_formula_slot_3(G,X,V), formula_slot_2(X,V).
gate(Gate) :- when_pp(Gate,A,B), gate(A), gate(B).
gate(Gate) :- when_ppn(Gate,A,B,C), gate(A), gate(B), not gate(C).
gate(Gate) :- when_ppp(Gate,A,B,C), gate(A), gate(B), gate(C).
gate(Gate) :- when_pn(Gate,A,B), gate(A), not gate(B).
gate(Gate) :- when_p(Gate,A), gate(A).
gate(Gate) :- when_pnnn(Gate,A,B,C,D), gate(A), not gate(B), not gate(C), not gate(D).
gate(Gate) :- when_pnn(Gate,A,B,C), gate(A), not gate(B), not gate(C).
gate(Gate) :- when_nn(Gate,A,B), not gate(A), not gate(B).
:- never_nn(A,B), not gate(A), not gate(B).
:- never_nnn(A,B,C), not gate(A), not gate(B), not gate(C).
:- never_ppn(A,B,C), gate(A), gate(B), not gate(C).
:- never_pp(A,B), gate(A), gate(B).
gate(G) :- sum(G,Bound), #sum { W,A : weight(A,G,W), gate(A) } >= Bound.

% formula.fms:22: minimize size formula.
gate(Gate) :- when_pp_2(Gate,A,B), gate(A), gate(B).
gate(Gate) :- when_pn_2(Gate,A,B), gate(A), not gate(B).
gate(Gate) :- when_p_2(Gate,A), gate(A).
#minimize { 1@1,-1 }.
#minimize { W@1,G : cost(G,W), gate(G) }.
#minimize { 0@1 }.

#defined formula_slot_3/2.

#show formula_slot/2.
#show formula_slot_2/2.
#show formula_slot_3/2.

% Ground size: 4286
