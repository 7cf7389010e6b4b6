% pair-sums.fms:2: chosen :: subset of {1..4}.
{ chosen(V) } :- V = 1..4.

% pair-sums.fms:5: 1 <= count chosen & count chosen <= 2.
:- #sum { -1,X : chosen(X) } > -1.
:- #sum { 1,X : chosen(X) } > 2.

% pair-sums.fms:6: member sums 5.
sums(X+Y) :- chosen(X), chosen(Y).
:- not sums(5).

#show chosen/1.

% Ground size: 65
