% The same order, by positions. The time at a position has order literals.
c(2..N) :- n(N). p(1..N-1) :- n(N).
1 { at(P,C) : c(C) } 1 :- p(P).
:- c(C), not 1 { at(P,C) } 1.
at(0,1). at(N,1) :- n(N).
leg(P,D) :- at(P-1,A), at(P,B), A != B, travel(A,B,D).
long(P,D) :- leg(P,D). long(P,D-1) :- long(P,D), D > 1.
ge(0,0).
ge(P,T) :- at(P,C), opens(C,T), P > 0.
ge(P,T+D) :- ge(P-1,T), long(P,D), closes(1,H), T+D <= H.
:- ge(P-1,T), long(P,D), closes(1,H), T+D = H+1.
ge(P,T-1) :- ge(P,T), T > 0.
:- at(P,C), closes(C,T), ge(P,T+1).
