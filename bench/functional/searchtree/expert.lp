% A is above K just when A comes first among the keys from A to K.
k(1..N) :- n(N).
1 { at(P,K) : k(K) } 1 :- k(P).
:- k(K), not 1 { at(P,K) } 1.
by(P,K) :- at(P,K). by(P+1,K) :- by(P,K), k(P+1).
before(A,B) :- at(P,B), by(P-1,A), A != B.
wanted(K,D) :- depths(I,1,K), depths(I,2,D).
hidden(A,K) :- wanted(K,_), before(B,A), A < B, B <= K.
hidden(A,K) :- wanted(K,_), before(B,A), K <= B, B < A.
:- wanted(K,D), not D { not hidden(A,K) : k(A), A != K } D.
