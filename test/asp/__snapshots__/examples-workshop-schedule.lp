% Run with --project, to get one answer set for each solution.

% schedule.fms:7: start :: function from steps to {0..horizon}.
start_ge(X,P,0) :- steps(X), P = 0..10.
{ start_ge(X,P,V) } :- steps(X), start_place(P,X2,Top), V = 1..Top.
start_low(X,3) :- steps(X).
start_high(X,3) :- steps(X).
:- start_ge(X,P,V), V > 1, not start_ge(X,P,V-1).
start_digit(X,P,V) :- start_ge(X,P,V), P < 4, not start_ge(X,P,V+1).
start_high(X,P-1) :- start_high(X,P), start_bounds(X,P,Low,High), start_ge(X,P,High).
:- start_high(X,P), start_bounds(X,P,Low,High), start_ge(X,P,High+1).
start_low(X,P-1) :- start_low(X,P), start_bounds(X,P,Low,High), not start_ge(X,P,Low+1).
:- start_low(X,P), start_bounds(X,P,Low,High), not start_ge(X,P,Low).

% schedule.fms:10: ! steps \a -> ! steps \b -> job a = job b & position b = position a + 1 => end a <= start b.
{ needs(X,X2,P-1,Q2,R2) } :- needs(X,X2,P,Q,R), lower_place(P,W,Most), Q2 = R/W, R2 = R\W, R > 0.
:- needs(X,X2,P,Q,R), lower_place(P,W,Most), Q2 = R/W, R2 = R\W, R > 0, start_ge(X,P,V), U = Q+V-6, U > 0, U <= 8, not start_ge(X2,P,U), not needs(X,X2,P-1,Q2,R2).
{ needs(X,X2,P-1,Q2+8,R2) } :- needs(X,X2,P,Q,R), lower_place(P,W,Most), Q2 = R/W, R2 = R\W, R < Most.
:- needs(X,X2,P,Q,R), lower_place(P,W,Most), Q2 = R/W, R2 = R\W, R < Most, start_ge(X,P,V), U = Q+V-8, U > 0, U <= 8, not start_ge(X2,P,U).
:- needs(X,X2,P,Q,R), lower_place(P,W,Most), Q2 = R/W, R2 = R\W, start_ge(X,P,V), U = Q+V-7, U > 0, U <= 8, not start_ge(X2,P,U), not needs(X,X2,P-1,Q2+8,R2).
:- needs(X,X2,0,Q,R), start_ge(X,0,V), U = Q+V-7, U > 0, U <= 8, not start_ge(X2,0,U).
needs(step(X,X2,X3,X4),step(X,X5,X6,X7),3,Q,R) :- steps(step(X,X2,X3,X4)), steps(step(X,X5,X6,X7)), X5 = X2+1, gap(X4,Q,R).

% schedule.fms:11: ! steps \a -> ! steps \b -> a < b & machine a = machine b => end a <= start b | end b <= start a.
{ ordered(step(X,X2,X3,X4),step(X5,X6,X3,X7)) } :- steps(step(X,X2,X3,X4)), steps(step(X5,X6,X3,X7)), step(X,X2,X3,X4) < step(X5,X6,X3,X7).
{ needs_2(X,X2,P-1,Q2,R2) } :- needs_2(X,X2,P,Q,R), lower_place_2(P,W,Most), Q2 = R/W, R2 = R\W, R > 0.
:- needs_2(X,X2,P,Q,R), lower_place_2(P,W,Most), Q2 = R/W, R2 = R\W, R > 0, start_ge(X,P,V), U = Q+V-6, U > 0, U <= 8, not start_ge(X2,P,U), not needs_2(X,X2,P-1,Q2,R2).
{ needs_2(X,X2,P-1,Q2+8,R2) } :- needs_2(X,X2,P,Q,R), lower_place_2(P,W,Most), Q2 = R/W, R2 = R\W, R < Most.
:- needs_2(X,X2,P,Q,R), lower_place_2(P,W,Most), Q2 = R/W, R2 = R\W, R < Most, start_ge(X,P,V), U = Q+V-8, U > 0, U <= 8, not start_ge(X2,P,U).
:- needs_2(X,X2,P,Q,R), lower_place_2(P,W,Most), Q2 = R/W, R2 = R\W, start_ge(X,P,V), U = Q+V-7, U > 0, U <= 8, not start_ge(X2,P,U), not needs_2(X,X2,P-1,Q2+8,R2).
:- needs_2(X,X2,0,Q,R), start_ge(X,0,V), U = Q+V-7, U > 0, U <= 8, not start_ge(X2,0,U).
needs_2(step(X,X2,X3,X4),B,3,Q,R) :- ordered(step(X,X2,X3,X4),B), gap_2(X4,Q,R).
needs_2(step(X5,X6,X3,X7),step(X,X2,X3,X4),3,Q,R) :- steps(step(X,X2,X3,X4)), steps(step(X5,X6,X3,X7)), step(X,X2,X3,X4) < step(X5,X6,X3,X7), not ordered(step(X,X2,X3,X4),step(X5,X6,X3,X7)), gap_3(X7,Q,R).

% schedule.fms:12: minimize max (image steps end).
max_ge(P,0) :- P = 0..10.
{ max_ge(P,V) } :- max_place(P,X,Top), V = 1..Top.
max_low(3).
max_high(3).
:- max_ge(P,V), V > 1, not max_ge(P,V-1).
max_weighs(W,V) :- max_ge(P,V), V > 0, max_place(P,W,X).
max_high(P-1) :- max_high(P), max_bounds(P,Low,High), max_ge(P,High).
:- max_high(P), max_bounds(P,Low,High), max_ge(P,High+1).
max_low(P-1) :- max_low(P), max_bounds(P,Low,High), not max_ge(P,Low+1).
:- max_low(P), max_bounds(P,Low,High), not max_ge(P,Low).
{ needs_3(X,(),P-1,Q2,R2) } :- needs_3(X,(),P,Q,R), lower_place_3(P,W,Most), Q2 = R/W, R2 = R\W, R > 0.
:- needs_3(X,(),P,Q,R), lower_place_3(P,W,Most), Q2 = R/W, R2 = R\W, R > 0, start_ge(X,P,V), U = Q+V-6, U > 0, U <= 8, not max_ge(P,U), not needs_3(X,(),P-1,Q2,R2).
{ needs_3(X,(),P-1,Q2+8,R2) } :- needs_3(X,(),P,Q,R), lower_place_3(P,W,Most), Q2 = R/W, R2 = R\W, R < Most.
:- needs_3(X,(),P,Q,R), lower_place_3(P,W,Most), Q2 = R/W, R2 = R\W, R < Most, start_ge(X,P,V), U = Q+V-8, U > 0, U <= 8, not max_ge(P,U).
:- needs_3(X,(),P,Q,R), lower_place_3(P,W,Most), Q2 = R/W, R2 = R\W, start_ge(X,P,V), U = Q+V-7, U > 0, U <= 8, not max_ge(P,U), not needs_3(X,(),P-1,Q2+8,R2).
:- needs_3(X,(),0,Q,R), start_ge(X,0,V), U = Q+V-7, U > 0, U <= 8, not max_ge(0,U).
needs_3(step(X,X2,X3,X4),(),3,Q,R) :- steps(step(X,X2,X3,X4)), not max_high(-1), gap_4(X4,Q,R).
{ attains(A) } :- steps(A).
attained :- attains(A).
{ needs_4((),X,P-1,Q2,R2) } :- needs_4((),X,P,Q,R), lower_place_4(P,W,Most), Q2 = R/W, R2 = R\W, R > 0.
:- needs_4((),X,P,Q,R), lower_place_4(P,W,Most), Q2 = R/W, R2 = R\W, R > 0, max_ge(P,V), U = Q+V-6, U > 0, U <= 8, not start_ge(X,P,U), not needs_4((),X,P-1,Q2,R2).
{ needs_4((),X,P-1,Q2+8,R2) } :- needs_4((),X,P,Q,R), lower_place_4(P,W,Most), Q2 = R/W, R2 = R\W, R < Most.
:- needs_4((),X,P,Q,R), lower_place_4(P,W,Most), Q2 = R/W, R2 = R\W, R < Most, max_ge(P,V), U = Q+V-8, U > 0, U <= 8, not start_ge(X,P,U).
:- needs_4((),X,P,Q,R), lower_place_4(P,W,Most), Q2 = R/W, R2 = R\W, max_ge(P,V), U = Q+V-7, U > 0, U <= 8, not start_ge(X,P,U), not needs_4((),X,P-1,Q2+8,R2).
:- needs_4((),X,0,Q,R), max_ge(0,V), U = Q+V-7, U > 0, U <= 8, not start_ge(X,0,U).
needs_4((),step(X,X2,X3,X4),3,Q,R) :- steps(step(X,X2,X3,X4)), attains(step(X,X2,X3,X4)), gap_5(X4,Q,R).
:- not attained, not max_low(-1).
#minimize { W@1,W,V : max_weighs(W,V) }.
#minimize { 0@1 }.

#defined ordered/2.
#defined needs_3/5.
#defined needs_4/5.

#show start_digit/3.

% Ground size: 160894
