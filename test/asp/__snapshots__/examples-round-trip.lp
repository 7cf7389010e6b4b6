% round-trip.fms:8: next p :: element of (difference places {p}) for p <- places.
1 { next(X,V) : known_member(X,V) } 1 :- next_domain(X).

% round-trip.fms:10: distinct places next.
:- next_domain(V), #count { P : next_domain(P), next(P,V) } != 1.

% round-trip.fms:11: closure {min places} (\p -> {next p}) = places.
reached(place("bakery",0,0)).
reached(Next) :- reached(P), next(P,Next).
:- reached(P), not next_domain(P).
:- reached(X), not next_domain(X).
:- next_domain(X), not reached(X).

% round-trip.fms:12: minimize sumBy places \p -> distance p (next p).
cost_reaches(P,V) :- next_domain(P), next(P,B), known_value(P,B,V).
cost_reaches(X,Low) :- cost_step(X,Low,High), cost_reaches(X,High).
cost_reaches_2(P,V) :- next_domain(P), next(P,B), known_value_2(P,B,V).
cost_reaches_2(X,Low) :- cost_step_2(X,Low,High), cost_reaches_2(X,High).
#minimize { Low@1,1,P : next_domain(P), cost_least(P,Low) }.
#minimize { High-Low@1,2,X,High : cost_step(X,Low,High), cost_reaches(X,High) }.
#minimize { Low@1,3,P : next_domain(P), cost_least_2(P,Low) }.
#minimize { High-Low@1,4,X,High : cost_step_2(X,Low,High), cost_reaches_2(X,High) }.
#minimize { 0@1 }.

#show next/2.

% Ground size: 568
