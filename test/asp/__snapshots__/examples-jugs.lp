% jugs.fms:3: plan :: element of listsUpTo Move 40.
1 { plan_slot(X,V) : plan_options(V) } 1 :- plan_slots(X).
{ plan_slot_2(X,1) } :- plan_slots_2(X).
plan_slot_2(X,0) :- plan_slots_2(X), not plan_slot_2(X,1).
:- never_nn_2(A,B), not gate(A), not gate(B).
:- never_pn(A,B), gate(A), not gate(B).

% jugs.fms:13: snd (foldl plan (0, 0) step) = 4.
gate(G) :- input_plan_slot(G,X,V), plan_slot_2(X,V).
gate(G) :- input_plan_slot_2(G,X,V), plan_slot(X,V).
gate(Gate) :- when_pp(Gate,A,B), gate(A), gate(B).
gate(Gate) :- when_pn(Gate,A,B), gate(A), not gate(B).
gate(Gate) :- when_p(Gate,A), gate(A).
gate(Gate) :- when_ppn(Gate,A,B,C), gate(A), gate(B), not gate(C).
gate(Gate) :- when_ppnnnn(Gate,A,B,C,D,E,F), gate(A), gate(B), not gate(C), not gate(D), not gate(E), not gate(F).
:- never_n(A), not gate(A).
:- never_nn(A,B), not gate(A), not gate(B).
:- never_ppn(A,B,C), gate(A), gate(B), not gate(C).

% jugs.fms:14: minimize length plan.
gate(Gate) :- when_pp_2(Gate,A,B), gate(A), gate(B).
:- never_ppn_2(A,B,C), gate(A), gate(B), not gate(C).
#minimize { W@1,G : cost(G,W), gate(G) }.
#minimize { 0@1 }.

#defined plan_slot_2/2.

#show plan_slot/2.
#show plan_slot_2/2.

% Ground size: 9233
