c(2..N) :- n(N).
1 { before(V,U) : U = 1..N, U != V } 1 :- c(V), n(N).
ge(1,0).
ge(V,T) :- c(V), opens(V,T).
ge(V,T+D) :- before(V,U), ge(U,T), travel(U,V,D), opens(U,O), T >= O, opens(V,P), T+D > P, closes(V,C), T+D <= C.
:- before(V,U), ge(U,T), travel(U,V,D), closes(V,C), T+D = C+1.
:- before(V,U), travel(U,V,D), closes(V,C), D > C.
ge(V,T-1) :- ge(V,T), T > 0.
:- c(V), 2 { before(U,V) }.
:- 3 { before(U,1) }.
