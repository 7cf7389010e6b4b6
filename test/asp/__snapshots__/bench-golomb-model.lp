% model.fms:4: mark :: function from marks to {0..m * m}.
mark_ge(X,V) :- mark_bounds(X,Low,High), V = 0..Low.
{ mark_ge(X,V) } :- mark_bounds(X,Low,High), V = Low+1..High.
:- mark_ge(X,V), V > 0, not mark_ge(X,V-1).
mark(X,V) :- mark_ge(X,V), not mark_ge(X,V+1).

% model.fms:6: mark 1 = 0.
% This needs no rule of its own.

% model.fms:7: ! {2..m} \i -> mark (i - 1) < mark i.
:- I = 2..6, mark_ge(I-1,V), not mark_ge(I,V+1).

% model.fms:8: distinct {(i, j) || i <- marks, j <- marks, i < j} \(i, j) -> mark j - mark i.
gap((I,J),Mark-Mark2) :- known_set(I,J), mark(J,Mark), mark(I,Mark2), possible_gap(J,I,Low,High), Mark-Mark2 >= Low, Mark-Mark2 <= High.
:- V = -36..36, #count { (X,X2) : known_set(X,X2), gap((X,X2),V) } >= 2.

% model.fms:9: minimize mark m.
#minimize { 1@1,V : mark_ge(6,V), V > 0 }.
#minimize { 0@1 }.

#show mark/2.

% Ground size: 17919
