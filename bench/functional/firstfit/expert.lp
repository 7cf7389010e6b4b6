i(1..N) :- size(N). v(1..C) :- capacity(C).
{ ge(I,V) } :- i(I), v(V), V > 1. ge(I,1) :- i(I). :- ge(I,V), V > 1, not ge(I,V-1).
1 { bin(I,1..B) } 1 :- i(I), needed(B).
:- needed(K), B = 1..K, capacity(C), #count { I,V : bin(I,B), ge(I,V) } > C.
b(1..O-1) :- opened(O).
over(I,B) :- load(I-1,B,L), ge(I,C+1-L), capacity(C), L > 0.
tries(I,1) :- i(I). tries(I,B+1) :- tries(I,B), over(I,B).
into(I,B) :- tries(I,B), b(B), not over(I,B).
load(I,B,0) :- b(B), size(N), I = 0..N.
load(I,B,L) :- load(I-1,B,L), i(I).
load(I,B,L+V) :- into(I,B), load(I-1,B,L), ge(I,V), capacity(C), L+V <= C.
:- opened(O), not tries(_,O).
