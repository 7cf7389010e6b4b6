% model.fms:5: next c :: element of (difference cities {c}) for c <- cities.
1 { next(X,V) : known_member(X,V) } 1 :- X = 1..8.

% model.fms:7: distinct cities next.
:- V = 1..8, #count { C : C = 1..8, next(C,V) } != 1.

% model.fms:8: isSubset cities (closure {1} \c -> {next c}).
reached(1).
reached(Next) :- reached(C), next(C,Next).
:- C = 1..8, not reached(C).

% model.fms:9: minimize sumBy cities \c -> distance c (next c).
cost_reaches(C,Distance) :- C = 1..8, next(C,Next), distance(C,Next,Distance).
cost_reaches(X,Low) :- cost_step(X,Low,High), cost_reaches(X,High).
#minimize { Low@1,1,C : C = 1..8, cost_least(C,Low) }.
#minimize { High-Low@1,2,X,High : cost_step(X,Low,High), cost_reaches(X,High) }.
#minimize { 0@1 }.

#show next/2.

% Ground size: 809
