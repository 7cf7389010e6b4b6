t(1..S) :- size(S). x(I-1) :- outputs(I,_).
does(one,0,1). does(dup,1,1). does(neg,1,0). does(swap,2,0). does(add,2,-1). does(mul,2,-1).
1 { op(T,O) : does(O,_,_) } 1 :- t(T).
height(0,1).
height(T,H+D) :- height(T-1,H), op(T,O), does(O,N,D), H >= N, size(S), H+D <= S-T+1.
:- t(T), not 1 { height(T,H) } 1.
room(T,1..H) :- t(T), size(S), H = T+1, H <= S-T+1. room(T,1..S-T+1) :- t(T), size(S), T+1 > S-T+1.
shift(T,D) :- op(T,O), does(O,_,D), O != swap.
v(0,X,1,X) :- x(X).
v(T,X,1,1) :- op(T,one), x(X).
v(T,X,1,A) :- op(T,dup), v(T-1,X,1,A).
v(T,X,1,(8-A)\8) :- op(T,neg), v(T-1,X,1,A).
v(T,X,1,(A+B)\8) :- op(T,add), v(T-1,X,1,A), v(T-1,X,2,B).
v(T,X,1,(A*B)\8) :- op(T,mul), v(T-1,X,1,A), v(T-1,X,2,B).
v(T,X,3-P,A) :- op(T,swap), v(T-1,X,P,A), P <= 2, room(T,3-P).
v(T,X,P,A) :- op(T,swap), v(T-1,X,P,A), P > 2, room(T,P).
v(T,X,P+D,A) :- shift(T,D), v(T-1,X,P,A), P+D > 1, room(T,P+D).
:- room(T,P), x(X), 2 { v(T,X,P,A) }.
:- size(S), outputs(I,Y), not v(S,I-1,1,Y).
