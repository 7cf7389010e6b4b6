% with-moves.fms:11: move r t :: element of {1..5} for r <- team, t <- {1..steps}.
1 { move(X,X2,V) : V = 1..5 } 1 :- move_domain(X,X2).

% with-moves.fms:14: ! team \r -> at r steps = to r.
:- R = 1..4, move(R,1,Move), known_fails(R,Move).
:- R = 1..4, move(R,1,Move), exits(R,Move,Exits), move(R,2,Move2), nth_fails(Exits,Move2).
at_2(R,At) :- R = 1..4, move(R,1,Move), exits(R,Move,Exits), move(R,2,Move2), nth(Exits,Move2,At).
:- R = 1..4, at_2(R,At), exits_2(At,Exits), move(R,3,Move), nth_fails(Exits,Move).
at_3(R,At2) :- R = 1..4, at_2(R,At), exits_2(At,Exits), move(R,3,Move), nth(Exits,Move,At2).
:- R = 1..4, at_3(R,At), exits_2(At,Exits), move(R,4,Move), nth_fails(Exits,Move).
at_4(R,At2) :- R = 1..4, at_3(R,At), exits_2(At,Exits), move(R,4,Move), nth(Exits,Move,At2).
:- R = 1..4, at_4(R,At), exits_2(At,Exits), move(R,5,Move), nth_fails(Exits,Move).
at_5(R,At2) :- R = 1..4, at_4(R,At), exits_2(At,Exits), move(R,5,Move), nth(Exits,Move,At2).
:- R = 1..4, at_5(R,At), exits_2(At,Exits), move(R,6,Move), nth_fails(Exits,Move).
at_6(R,At2) :- R = 1..4, at_5(R,At), exits_2(At,Exits), move(R,6,Move), nth(Exits,Move,At2).
:- R = 1..4, at_6(R,At), exits_2(At,Exits), move(R,7,Move), nth_fails(Exits,Move).
at_7(R,At2) :- R = 1..4, at_6(R,At), exits_2(At,Exits), move(R,7,Move), nth(Exits,Move,At2).
:- R = 1..4, at_7(R,At), exits_2(At,Exits), move(R,8,Move), nth_fails(Exits,Move).
at_8(R,At2) :- R = 1..4, at_7(R,At), exits_2(At,Exits), move(R,8,Move), nth(Exits,Move,At2).
:- R = 1..4, to(R,To), not at_8(R,To).

% with-moves.fms:15: ! {1..steps} \t -> distinct team \r -> at r t.
:- V = 1..15, #count { R : R = 1..4, move(R,1,Move), at(R,Move,V) } >= 2.
:- V = 1..16, #count { R : R = 1..4, at_2(R,V) } >= 2.
:- V = 1..16, #count { R : R = 1..4, at_3(R,V) } >= 2.
:- V = 1..16, #count { R : R = 1..4, at_4(R,V) } >= 2.
:- V = 1..16, #count { R : R = 1..4, at_5(R,V) } >= 2.
:- V = 1..16, #count { R : R = 1..4, at_6(R,V) } >= 2.
:- V = 1..16, #count { R : R = 1..4, at_7(R,V) } >= 2.
:- V = 1..16, #count { R : R = 1..4, at_8(R,V) } >= 2.

#show move/3.

% Ground size: 6122
