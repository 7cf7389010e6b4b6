% The hash is linear, so it is one sum modulo 65536.
1 { at(I,97..122) } 1 :- size(N), I = 1..N.
power(0,1). power(I+1,33*P\65536) :- power(I,P), size(N), I < N.
term(I,C,C*P\65536) :- size(N), I = 1..N, C = 97..122, power(N-I,P).
bit(I,B) :- at(I,C), term(I,C,W), B = 0..15, (W/2**B)\2 = 1.
bit(0,B) :- size(N), power(N,P), B = 0..15, (5381*P\65536/2**B)\2 = 1.
{ carry(B,K) } :- size(N), B = 1..16, K = 1..N.
:- carry(B,K), K > 1, not carry(B,K-1).
:- hash(H), B = 0..15, #sum { 1,I : bit(I,B); 1,c,K : carry(B,K); -2,d,K : carry(B+1,K) } != (H/2**B)\2.
