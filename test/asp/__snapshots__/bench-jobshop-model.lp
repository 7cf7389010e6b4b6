% model.fms:9: start :: function from tasks to {0..horizon}.
start_ge(X,V) :- start_bounds(X,Low,High), V = 0..Low.
{ start_ge(X,V) } :- start_bounds(X,Low,High), V = Low+1..High.
:- start_ge(X,V), V > 0, not start_ge(X,V-1).
start(X,V) :- start_ge(X,V), not start_ge(X,V+1).

% model.fms:13: ! tasks \(j, s) -> s > 1 => end (j, s - 1) <= start (j, s).
:- tasks(J,S), S > 1, duration(J,S-1,Duration), start_ge((J,S-1),V), not start_ge((J,S),V+Duration).

% model.fms:14: ! tasks \a -> ! tasks \b -> a < b & place a = place b => end a <= start b | end b <= start a.
{ ordered((J,S),(J2,S2)) } :- tasks(J,S), tasks(J2,S2), (J,S) < (J2,S2), machine(J,S,Machine), machine(J2,S2,Machine).
:- ordered((J,S),B), duration(J,S,Duration), start_ge((J,S),V), not start_ge(B,V+Duration).
:- tasks(J,S), tasks(J2,S2), (J,S) < (J2,S2), machine(J,S,Machine), machine(J2,S2,Machine), not ordered((J,S),(J2,S2)), duration(J2,S2,Duration), start_ge((J2,S2),V), not start_ge((J,S),V+Duration).

% model.fms:15: minimize max {end (j, steps) || j <- {1..jobs}}.
reaches(1).
reaches(V+Duration) :- J = 1..4, duration(J,4,Duration), start_ge((J,4),V), V+Duration > 1.
reaches(V-1) :- reaches(V), V > 1.
#minimize { 1@1,1 }.
#minimize { 1@1,2,V : reaches(V), V > 1 }.
#minimize { 0@1 }.

#show start/2.

% Ground size: 8201
