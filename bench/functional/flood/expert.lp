t(1..S) :- steps(S). c(1..K) :- colours(K).
{ pick(T,K) : c(K) } 1 :- t(T).
moved(T) :- pick(T,_). :- moved(T), T > 1, not moved(T-1).
next((R,C),(R+I,C+J),K) :- board(R,C,_), I = -1..1, J = -1..1, |I|+|J| = 1, board(R+I,C+J,K).
pick(0,K) :- board(1,1,K).
in(0,(1,1)).
in(T,X) :- in(T-1,X), t(T).
in(T,Y) :- in(T,X), next(X,Y,K), pick(T,K).
:- steps(S), board(R,C,_), not in(S,(R,C)).
