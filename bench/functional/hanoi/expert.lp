t(1..S) :- steps(S). d(1..N) :- discs(N). p(1..3).
1 { move(T,A,B) : p(A), p(B), A != B } 1 :- t(T).
from(T,A) :- move(T,A,_). to(T,B) :- move(T,_,B).
on(0,D,1) :- d(D).
covered(T,D+1,P) :- on(T,D,P), d(D+1). covered(T,D+1,P) :- covered(T,D,P), d(D+1).
lifted(T,D) :- from(T,P), on(T-1,D,P), not covered(T-1,D,P).
:- t(T), not 1 { lifted(T,D) } 1.
:- lifted(T,D), to(T,P), covered(T-1,D,P).
on(T,D,P) :- lifted(T,D), to(T,P).
on(T,D,P) :- on(T-1,D,P), t(T), not lifted(T,D).
:- t(T), d(D), not 1 { on(T,D,P) } 1.
:- steps(S), d(D), not on(S,D,3).
