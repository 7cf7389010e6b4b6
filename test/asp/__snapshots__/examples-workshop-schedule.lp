% schedule.fms:7: start :: function from steps to {0..horizon}.
start_ge(X,V) :- start_bounds(X,Low,High), V = 0..Low.
{ start_ge(X,V) } :- start_bounds(X,Low,High), V = Low+1..High.
:- start_ge(X,V), V > 0, not start_ge(X,V-1).
start(X,V) :- start_ge(X,V), not start_ge(X,V+1).

% schedule.fms:10: ! steps \a -> ! steps \b -> job a = job b & position b = position a + 1 => end a <= start b.
:- steps(step(X,X2,X3,X4)), steps(step(X,X5,X6,X7)), X5 = X2+1, start_ge(step(X,X2,X3,X4),V), not start_ge(step(X,X5,X6,X7),V+X4).

% schedule.fms:11: ! steps \a -> ! steps \b -> a < b & machine a = machine b => end a <= start b | end b <= start a.
{ ordered(step(X,X2,X3,X4),step(X5,X6,X3,X7)) } :- steps(step(X,X2,X3,X4)), steps(step(X5,X6,X3,X7)), step(X,X2,X3,X4) < step(X5,X6,X3,X7).
:- ordered(step(X,X2,X3,X4),B), start_ge(step(X,X2,X3,X4),V), not start_ge(B,V+X4).
:- steps(step(X,X2,X3,X4)), steps(step(X5,X6,X3,X7)), step(X,X2,X3,X4) < step(X5,X6,X3,X7), not ordered(step(X,X2,X3,X4),step(X5,X6,X3,X7)), start_ge(step(X5,X6,X3,X7),V), not start_ge(step(X,X2,X3,X4),V+X7).

% schedule.fms:12: minimize max (image steps end).
reaches(2).
reaches(V+X4) :- steps(step(X,X2,X3,X4)), start_ge(step(X,X2,X3,X4),V), V+X4 > 2.
reaches(V-1) :- reaches(V), V > 2.
#minimize { 2@1,1 }.
#minimize { 1@1,2,V : reaches(V), V > 2 }.
#minimize { 0@1 }.

#defined ordered/2.

#show start/2.

% Ground size: 387211
