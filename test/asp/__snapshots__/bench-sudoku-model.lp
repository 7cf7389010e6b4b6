% model.fms:4: cell r c :: element of digits for r <- digits, c <- digits.
1 { cell(X,X2,V) : V = Low..High } 1 :- cell_bounds(X,X2,Low,High).

% model.fms:6: ! (cross digits digits) \(r, c) -> clue r c > 0 => cell r c = clue r c.
% This needs no rule of its own.

% model.fms:7: ! digits \r -> distinct digits (cell r).
:- R = 1..9, V = 1..9, #count { R2 : R2 = 1..9, cell(R,R2,V) } != 1.

% model.fms:8: ! digits \c -> distinct digits \r -> cell r c.
:- R = 1..9, V = 1..9, #count { R2 : R2 = 1..9, cell(R2,R,V) } != 1.

% model.fms:9: ! (cross {0..2} {0..2}) \(i, j) -> distinct (cross {1..3} {1..3}) \(r, c) -> cell (3 * i + r) (3 * j + c).
:- known_set(X,X2), V = 1..9, #count { (R,C) : known_set_2(R,C), cell(3*X+R,3*X2+C,V) } != 1.

#show cell/3.

% Ground size: 5663
