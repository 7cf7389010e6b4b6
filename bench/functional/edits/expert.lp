% need(W,I,J,K): the first I letters and the first J of word W may have to be within K edits.
1 { at(I,1..4) } 1 :- size(N), I = 1..N.
len(W,L) :- words(W,L,_), not words(W,L+1,_).
need(W,I,J,K) :- len(W,L), size(N), most(M), I = 0..N, J = 0..L, K = |I-J|..M-|(N-I)-(L-J)|.
near(W,I,J,K) :- need(W,I,J,K), I <= K, J <= K.
near(W,I,J,K) :- need(W,I,J,K), near(W,I-1,J-1,K), words(W,J,C), at(I,C).
near(W,I,J,K) :- need(W,I,J,K), near(W,I-1,J-1,K-1).
near(W,I,J,K) :- need(W,I,J,K), near(W,I-1,J,K-1).
near(W,I,J,K) :- need(W,I,J,K), near(W,I,J-1,K-1).
:- len(W,L), size(N), most(M), not near(W,N,L,M).
