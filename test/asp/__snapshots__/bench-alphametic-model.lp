% model.fms:3: digit :: function from Letter to {0..9}.
1 { digit(X,V) : V = Low..High } 1 :- digit_bounds(X,Low,High).

% model.fms:6: distinct Letter digit.
:- V = 0..9, #count { X : letter(X), digit(X,V) } != 1.

% model.fms:7: ! {D, G, R} \letter -> digit letter > 0.
% This needs no rule of its own.

% model.fms:8: number [D, O, N, A, L, D] + number [G, E, R, A, L, D] = number [R, O, B, E, R, T].
:- #sum { 100002*N,1 : digit(d,N); 1000*Digit,2 : digit(n,Digit); 200*Digit2,3 : digit(a,Digit2); 20*Digit3,4 : digit(l,Digit3); 100000*N2,5 : digit(g,N2); 9900*Digit4,6 : digit(e,Digit4); -99010*N3,7 : digit(r,N3); -1000*Digit5,8 : digit(b,Digit5); -Digit6,9 : digit(t,Digit6) } != 0.

#show digit/2.

% Ground size: 783
