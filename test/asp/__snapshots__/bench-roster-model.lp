% model.fms:8: shift n d :: element of Shift for n <- {1..nurses}, d <- {1..days}.
1 { shift(X,X2,V) : shift_2(V) } 1 :- shift_domain(X,X2).

% model.fms:11: ! {1..days} \d -> ! {Early, Late, Night} \s -> exactly need {1..nurses} \n -> shift n d = s.
:- D = 1..14, known_set(S), #sum { 1,N : N = 1..10, shift(N,D,S) } != 2.

% model.fms:12: ! {1..nurses} \n -> ! {1..days - 1} \d -> shift n d = Night => member {Night, Off} (shift n (d + 1)).
:- N = 1..10, D = 1..13, shift(N,D,night), shift(N,D+1,Shift), not known_set_2(Shift).

% model.fms:13: ! {1..nurses} \n -> ! {1..days - 5} \d -> ? {d..d + 5} \e -> ~ works n e.
:- N = 1..10, D = 1..9, #count { E : E = D..D+5, shift(N,E,off) } = 0.

% model.fms:14: ! {1..nurses} \n -> countBy {1..days} (\d -> shift n d = Night) <= days / 4.
:- N = 1..10, #sum { 1,D : D = 1..14, shift(N,D,night) } > 3.

% model.fms:15: minimize countBy wishes \(n, d) -> works n d.
#minimize { 1@1,(X,X2) : wishes(X,X2), not shift(X,X2,off) }.
#minimize { 0@1 }.

#show shift/3.

% Ground size: 5362
