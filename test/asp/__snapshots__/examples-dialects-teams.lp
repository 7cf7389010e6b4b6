% teams.fms:7: panel :: subset of Person.
{ panel(V) } :- person(V).

% teams.fms:10: ! members \(m, team, years) -> years = longest team => member panel m.
:- members(M,X,Years), longest((M,X,Years),Years), not panel(M).

% teams.fms:11: ! rivals \(a, b) -> ~(member panel a & member panel b).
:- panel(ben), panel(dia).

#show panel/1.

% Ground size: 8
