h((R,C)) :- rows(N), R = 1..N, C = 1..R.
dir(0,1;0,-1;1,0;-1,0;1,1;-1,-1).
j((R,C),(R+I,C+J),(R+2*I,C+2*J)) :- h((R,C)), dir(I,J), h((R+2*I,C+2*J)).
last(N*(N+1)/2-2) :- rows(N). t(1..L) :- last(L).
1 { jump(T,A,B,C) : j(A,B,C) } 1 :- t(T).
off(T,A) :- jump(T,A,_,_). off(T,B) :- jump(T,_,B,_). onto(T,C) :- jump(T,_,_,C).
peg(0,H) :- h(H), H != (1,1).
:- off(T,H), not peg(T-1,H). :- onto(T,H), peg(T-1,H).
peg(T,H) :- onto(T,H). peg(T,H) :- t(T), peg(T-1,H), not off(T,H).
:- last(L), not peg(L,(1,1)). :- last(L), peg(L,H), H != (1,1).
