% Node N has the children 2N and 2N+1.
inner(1..2**D-1) :- depth(D). v(1..N) :- variables(N). row(R-1) :- truth(R,_).
used(1).
1 { var(N,I) : v(I); op(N,(neg;and;or;xor)) : inner(N) } 1 :- used(N).
used(2*N) :- op(N,_). used(2*N+1) :- op(N,O), O != neg.
t(N,R) :- var(N,I), row(R), (R/2**(I-1))\2 = 1.
t(N,R) :- op(N,neg), row(R), not t(2*N,R).
t(N,R) :- op(N,and), t(2*N,R), t(2*N+1,R).
t(N,R) :- op(N,or), t(2*N,R). t(N,R) :- op(N,or), t(2*N+1,R).
t(N,R) :- op(N,xor), t(2*N,R), not t(2*N+1,R). t(N,R) :- op(N,xor), not t(2*N,R), t(2*N+1,R).
:- truth(R,1), not t(1,R-1). :- truth(R,0), t(1,R-1).
#minimize { 1,N : used(N) }.
