% merge-sort.fms:3: items :: element of listsUpTo {1..6} 6.
1 { items_slot(X,V) : V = 1..6 } 1 :- items_slots(X).
{ items_slot_2(X,1) } :- items_slots_2(X).
items_slot_2(X,0) :- items_slots_2(X), not items_slot_2(X,1).
gate(G) :- input_items_slot_2(G,X,V), items_slot(X,V).
:- never_nn(A,B), not gate(A), not gate(B).
:- never_pn_2(A,B), gate(A), not gate(B).

% merge-sort.fms:18: minimize length items.
gate(G) :- input_items_slot(G,X,V), items_slot_2(X,V).
gate(Gate) :- when_pp(Gate,A,B), gate(A), gate(B).
:- never_pn(A,B), gate(A), not gate(B).
:- never_ppn(A,B,C), gate(A), gate(B), not gate(C).
:- never_pppn(A,B,C,D), gate(A), gate(B), gate(C), not gate(D).
#minimize { W@1,G : cost(G,W), gate(G) }.
#minimize { 0@1 }.

#defined items_slot_2/2.

#show items_slot/2.
#show items_slot_2/2.

% Ground size: 316
