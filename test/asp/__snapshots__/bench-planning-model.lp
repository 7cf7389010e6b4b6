% model.fms:10: at r t :: element of {1..n} for r <- team, t <- {0..steps}.
1 { at(X,X2,V) : V = Low..High } 1 :- at_bounds(X,X2,Low,High).

% model.fms:12: ! team \r -> at r 0 = from r & at r steps = to r.
% This needs no rule of its own.

% model.fms:13: ! team \r -> ! {1..steps} \t -> at r t = at r (t - 1) | member roads (at r (t - 1), at r t).
:- R = 1..4, T = 1..8, at(R,T,At), #count { V : V = 1..16, known_fails(At,V), at(R,T-1,V) } = 0.

% model.fms:14: ! {0..steps} \t -> distinct team \r -> at r t.
:- T = 0..8, V = 1..16, #count { R : R = 1..4, at(R,T,V) } >= 2.

#show at/3.

% Ground size: 5067
