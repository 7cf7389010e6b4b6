% sudoku.fms:7: cell r c :: element of digits for r <- digits, c <- digits.
1 { cell(X,X2,V) : V = Low..High } 1 :- cell_bounds(X,X2,Low,High).

% sudoku.fms:9: ! digits \r -> ! digits \c -> clue r c > 0 => cell r c = clue r c.
% This needs no rule of its own.

% sudoku.fms:12: ! digits \r -> distinct digits (cell r).
:- R = 1..9, V = 1..9, #count { C : C = 1..9, cell(R,C,V) } != 1.

% sudoku.fms:13: ! digits \c -> distinct digits \r -> cell r c.
:- R = 1..9, V = 1..9, #count { C : C = 1..9, cell(C,R,V) } != 1.

% sudoku.fms:14: ! offsets \(i, j) -> distinct offsets \(r, c) -> cell (box * i + r + 1) (box * j + c + 1).
:- offsets(X,X2), V = 1..9, #count { (R,C) : offsets(R,C), cell(3*X+R+1,3*X2+C+1,V) } != 1.

#show cell/3.

% Ground size: 6777
