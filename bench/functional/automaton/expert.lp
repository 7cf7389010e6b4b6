% Words share their prefixes. A prefix is a number: 1 and then its letters, in binary.
s(1..N) :- states(N).
1 { next(S,L,T) : s(T) } 1 :- s(S), L = 0..1.
{ final(S) } :- s(S).
letter(yes(W),I,L) :- accepted(W,I,L). letter(no(W),I,L) :- rejected(W,I,L).
prefix(W,0,1) :- letter(W,1,_).
prefix(W,I,2*P+L) :- prefix(W,I-1,P), letter(W,I,L).
ends(W,P) :- prefix(W,I,P), not letter(W,I+1,_).
node(P) :- prefix(_,_,P), P > 1.
in(1,1).
in(P,T) :- node(P), in(P/2,S), next(S,P\2,T).
:- node(P), not 1 { in(P,S) } 1.
:- ends(yes(_),P), in(P,S), not final(S).
:- ends(no(_),P), in(P,S), final(S).
