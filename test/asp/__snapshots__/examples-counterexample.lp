% counterexample.fms:2: items :: element of listsUpTo {1..9} 8.
1 { items_slot(X,V) : V = 1..9 } 1 :- items_slots(X).
{ items_slot_2(X,1) } :- items_slots_2(X).
items_slot_2(X,0) :- items_slots_2(X), not items_slot_2(X,1).
:- never_nn_2(A,B), not gate(A), not gate(B).
:- never_pn_2(A,B), gate(A), not gate(B).

% counterexample.fms:3: wanted :: element of {1..9}.
1 { wanted(V) : V = 1..9 } 1.

% counterexample.fms:11: items = sort items & contains items wanted.
gate(G) :- input_items_slot(G,X,V), items_slot(X,V).
gate(G) :- input_wanted(G,V), wanted(V).
gate(G) :- input_items_slot_2(G,X,V), items_slot_2(X,V).
gate(Gate) :- when_pn(Gate,A,B), gate(A), not gate(B).
gate(Gate) :- when_pnnnnn(Gate,A,B,C,D,E,F), gate(A), not gate(B), not gate(C), not gate(D), not gate(E), not gate(F).
gate(Gate) :- when_pnnnn(Gate,A,B,C,D,E), gate(A), not gate(B), not gate(C), not gate(D), not gate(E).
gate(Gate) :- when_nnnnnn(Gate,A,B,C,D,E,F), not gate(A), not gate(B), not gate(C), not gate(D), not gate(E), not gate(F).
gate(Gate) :- when_pp(Gate,A,B), gate(A), gate(B).
gate(Gate) :- when_nn(Gate,A,B), not gate(A), not gate(B).
gate(Gate) :- when_pnn(Gate,A,B,C), gate(A), not gate(B), not gate(C).
gate(Gate) :- when_ppn(Gate,A,B,C), gate(A), gate(B), not gate(C).
gate(Gate) :- when_ppp(Gate,A,B,C), gate(A), gate(B), gate(C).
gate(Gate) :- when_p(Gate,A), gate(A).
gate(Gate) :- when_n(Gate,A), not gate(A).
:- never_ppn(A,B,C), gate(A), gate(B), not gate(C).
:- never_pn(A,B), gate(A), not gate(B).
:- never_nn(A,B), not gate(A), not gate(B).
:- never_n(A), not gate(A).
:- never_pp(A,B), gate(A), gate(B).

% counterexample.fms:12: ~ search 1 (length items).
gate(Gate) :- when_pn_2(Gate,A,B), gate(A), not gate(B).
gate(Gate) :- when_pnn_2(Gate,A,B,C), gate(A), not gate(B), not gate(C).
gate(Gate) :- when_pp_2(Gate,A,B), gate(A), gate(B).
gate(Gate) :- when_p_2(Gate,A), gate(A).
gate(Gate) :- when_nnn(Gate,A,B,C), not gate(A), not gate(B), not gate(C).
gate(Gate) :- when_pnnn(Gate,A,B,C,D), gate(A), not gate(B), not gate(C), not gate(D).
gate(Gate) :- when_n_2(Gate,A), not gate(A).
gate(Gate) :- when_nn_2(Gate,A,B), not gate(A), not gate(B).
gate(Gate) :- when_ppp_2(Gate,A,B,C), gate(A), gate(B), gate(C).
gate(Gate) :- when_ppn_2(Gate,A,B,C), gate(A), gate(B), not gate(C).
:- never_ppn_2(A,B,C), gate(A), gate(B), not gate(C).
:- never_pp_2(A,B), gate(A), gate(B).
:- never_ppp(A,B,C), gate(A), gate(B), gate(C).
:- never_pppp(A,B,C,D), gate(A), gate(B), gate(C), gate(D).
:- never_pn_3(A,B), gate(A), not gate(B).
:- never_pnnn(A,B,C,D), gate(A), not gate(B), not gate(C), not gate(D).
:- never_pppn(A,B,C,D), gate(A), gate(B), gate(C), not gate(D).
:- never_ppnn(A,B,C,D), gate(A), gate(B), not gate(C), not gate(D).
:- never_nn_3(A,B), not gate(A), not gate(B).
:- never_ppnnn(A,B,C,D,E), gate(A), gate(B), not gate(C), not gate(D), not gate(E).
:- never_pppnn(A,B,C,D,E), gate(A), gate(B), gate(C), not gate(D), not gate(E).
gate(G) :- sum(G,Bound), #sum { W,A : weight(A,G,W), gate(A); W,A : weight_not(A,G,W), not gate(A) } >= Bound.
:- limit(G,Bound), #sum { W,A : weight_2(A,G,W), gate(A); W,A : weight_not_2(A,G,W), not gate(A) } >= Bound.

% counterexample.fms:14: minimize length items.
gate(Gate) :- when_p_3(Gate,A), gate(A).
#minimize { W@2,G : cost(G,W), gate(G) }.
#minimize { 0@2 }.

% counterexample.fms:15: minimize total items.
gate(Gate) :- when_ppp_3(Gate,A,B,C), gate(A), gate(B), gate(C).
gate(Gate) :- when_pp_3(Gate,A,B), gate(A), gate(B).
#minimize { W@1,G : cost_2(G,W), gate(G) }.
#minimize { 0@1 }.

#defined items_slot_2/2.

#show items_slot/2.
#show items_slot_2/2.
#show wanted/1.

% Ground size: 6219
