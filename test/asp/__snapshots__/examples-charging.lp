% Run with --project, to get one answer set for each solution.

% charging.fms:9: start v :: element of {arrives v..leaves v - seconds v} for v <- vans.
start_ge(V,P,0) :- V = 1..8, P = 0..10.
{ start_ge(V,P,V2) } :- V = 1..8, start_place(P,X,Top), V2 = 1..Top.
start_low(V,5) :- V = 1..8.
start_high(V,5) :- V = 1..8.
:- start_ge(X,P,V), V > 1, not start_ge(X,P,V-1).
start_digit(X,P,V) :- start_ge(X,P,V), P < 6, not start_ge(X,P,V+1).
start_weighs(X,W,V) :- start_ge(X,P,V), V > 0, start_place(P,W,X2).
start_high(X,P-1) :- start_high(X,P), start_bounds(X,P,Low,High), start_ge(X,P,High).
:- start_high(X,P), start_bounds(X,P,Low,High), start_ge(X,P,High+1).
start_low(X,P-1) :- start_low(X,P), start_bounds(X,P,Low,High), not start_ge(X,P,Low+1).
:- start_low(X,P), start_bounds(X,P,Low,High), not start_ge(X,P,Low).

% charging.fms:12: ! vans \v -> start v % 60 = 0.
remainder_ge(V,P,0) :- V = 1..8, P = 0..10.
{ remainder_ge(V,P,V2) } :- V = 1..8, remainder_place(P,X,Top), V2 = 1..Top.
remainder_low(V,1) :- V = 1..8.
remainder_high(V,1) :- V = 1..8.
:- remainder_ge(X,P,V), V > 1, not remainder_ge(X,P,V-1).
remainder_weighs(X,W,V) :- remainder_ge(X,P,V), V > 0, remainder_place(P,W,X2).
remainder_high(X,P-1) :- remainder_high(X,P), remainder_bounds(P,Low,High), remainder_ge(X,P,High).
:- remainder_high(X,P), remainder_bounds(P,Low,High), remainder_ge(X,P,High+1).
remainder_low(X,P-1) :- remainder_low(X,P), remainder_bounds(P,Low,High), not remainder_ge(X,P,Low+1).
:- remainder_low(X,P), remainder_bounds(P,Low,High), not remainder_ge(X,P,Low).
divide_ge(V,P,0) :- V = 1..8, P = 0..10.
{ divide_ge(V,P,V2) } :- V = 1..8, divide_place(P,X,Top), V2 = 1..Top.
divide_low(V,3) :- V = 1..8.
divide_high(V,3) :- V = 1..8.
:- divide_ge(X,P,V), V > 1, not divide_ge(X,P,V-1).
divide_weighs(X,W,V) :- divide_ge(X,P,V), V > 0, divide_place(P,W,X2).
divide_high(X,P-1) :- divide_high(X,P), divide_bounds(P,Low,High), divide_ge(X,P,High).
:- divide_high(X,P), divide_bounds(P,Low,High), divide_ge(X,P,High+1).
divide_low(X,P-1) :- divide_low(X,P), divide_bounds(P,Low,High), not divide_ge(X,P,Low+1).
:- divide_low(X,P), divide_bounds(P,Low,High), not divide_ge(X,P,Low).
:- V = 1..8, not divide_high(V,-1), #sum { -W,1,W,V2 : start_weighs(V,W,V2); 60*W2,2,W2,V3 : divide_weighs(V,W2,V3) } < -59.
{ attains(V) } :- V = 1..8.
attained(V) :- attains(V).
:- V = 1..8, attains(V), #sum { W,3,W,V2 : start_weighs(V,W,V2); -60*W2,4,W2,V3 : divide_weighs(V,W2,V3) } < 0.
:- V = 1..8, not attained(V), not divide_low(V,-1).
:- V = 1..8, not remainder_high(V,-1), #sum { W,5,W,V2 : remainder_weighs(V,W,V2); -W2,6,W2,V3 : start_weighs(V,W2,V3); 60*W3,7,W3,V4 : divide_weighs(V,W3,V4) } < 0.
{ attains_2(V) } :- V = 1..8.
attained_2(V) :- attains_2(V).
:- V = 1..8, attains_2(V), #sum { -W,8,W,V2 : remainder_weighs(V,W,V2); W2,9,W2,V3 : start_weighs(V,W2,V3); -60*W3,10,W3,V4 : divide_weighs(V,W3,V4) } < 0.
:- V = 1..8, not attained_2(V), not remainder_low(V,-1).
{ needs(X,P-1,Q2,R2) } :- needs(X,P,Q,R), lower_place(P,W,Most), Q2 = R/W, R2 = R\W, R > 0.
:- needs(X,P,Q,R), lower_place(P,W,Most), Q2 = R/W, R2 = R\W, R > 0, U = Q+1, U > 0, Minus = -U, remainder_ge(X,P,Minus+8), not needs(X,P-1,Q2,R2).
:- needs(X,P,U,R), U > 0, Minus = -U, remainder_ge(X,P,Minus+8).
needs(V,1,Q,R) :- V = 1..8, gap(Q,R).

% charging.fms:13: cumulative vans start seconds (\_ -> 1) 2.
{ is_true(V,V2) } :- V = 1..8, V2 = 1..8.
{ needs_2(X,X2,P-1,Q2,R2) } :- needs_2(X,X2,P,Q,R), lower_place_2(P,W,Most), Q2 = R/W, R2 = R\W, R > 0.
:- needs_2(X,X2,P,Q,R), lower_place_2(P,W,Most), Q2 = R/W, R2 = R\W, R > 0, start_ge(X,P,V), U = Q+V-6, U > 0, U <= 8, not start_ge(X2,P,U), not needs_2(X,X2,P-1,Q2,R2).
{ needs_2(X,X2,P-1,Q2+8,R2) } :- needs_2(X,X2,P,Q,R), lower_place_2(P,W,Most), Q2 = R/W, R2 = R\W, R < Most.
:- needs_2(X,X2,P,Q,R), lower_place_2(P,W,Most), Q2 = R/W, R2 = R\W, R < Most, start_ge(X,P,V), U = Q+V-8, U > 0, U <= 8, not start_ge(X2,P,U).
:- needs_2(X,X2,P,Q,R), lower_place_2(P,W,Most), Q2 = R/W, R2 = R\W, start_ge(X,P,V), U = Q+V-7, U > 0, U <= 8, not start_ge(X2,P,U), not needs_2(X,X2,P-1,Q2+8,R2).
:- needs_2(X,X2,0,Q,R), start_ge(X,0,V), U = Q+V-7, U > 0, U <= 8, not start_ge(X2,0,U).
needs_2(V2,V,5,Q,R) :- V = 1..8, V2 = 1..8, is_true(V,V2), gap_2(Q,R).
needs_2(V,V2,5,Q,R) :- V = 1..8, V2 = 1..8, not is_true(V,V2), gap_3(Q,R).
holds(V,V2) :- V = 1..8, V2 = 1..8, is_true(V,V2).
{ is_true_2(V,V2) } :- V = 1..8, V2 = 1..8.
needs_2(V,V2,5,Q,R) :- V = 1..8, V2 = 1..8, is_true_2(V,V2), gap_4(3000+V2*2731\5400,Q,R).
needs_2(V2,V,5,Q,R) :- V = 1..8, V2 = 1..8, not is_true_2(V,V2), gap_5(3000+V2*2731\5400,Q,R).
:- V = 1..8, #sum { 1,V2 : V2 = 1..8, holds(V,V2), is_true_2(V,V2) } > 2.

% charging.fms:14: minimize sumBy vans cents.
{ is_true_3(V) } :- V = 1..8.
hour_ge(V,P,0) :- V = 1..8, P = 0..10.
{ hour_ge(V,P,V2) } :- V = 1..8, hour_place(P,X,Top), V2 = 1..Top.
hour_low(V,1) :- V = 1..8.
hour_high(V,1) :- V = 1..8.
:- hour_ge(X,P,V), V > 1, not hour_ge(X,P,V-1).
hour_weighs(X,W,V) :- hour_ge(X,P,V), V > 0, hour_place(P,W,X2).
hour_high(X,P-1) :- hour_high(X,P), hour_bounds(P,Low,High), hour_ge(X,P,High).
:- hour_high(X,P), hour_bounds(P,Low,High), hour_ge(X,P,High+1).
hour_low(X,P-1) :- hour_low(X,P), hour_bounds(P,Low,High), not hour_ge(X,P,Low+1).
:- hour_low(X,P), hour_bounds(P,Low,High), not hour_ge(X,P,Low).
:- V = 1..8, not hour_high(V,-1), #sum { -W,11,W,V2 : start_weighs(V,W,V2); 3600*W2,12,W2,V3 : hour_weighs(V,W2,V3) } < -3599.
{ attains_3(V) } :- V = 1..8.
attained_3(V) :- attains_3(V).
:- V = 1..8, attains_3(V), #sum { W,13,W,V2 : start_weighs(V,W,V2); -3600*W2,14,W2,V3 : hour_weighs(V,W2,V3) } < 0.
:- V = 1..8, not attained_3(V), not hour_low(V,-1).
{ needs_3(X,P-1,Q2,R2) } :- needs_3(X,P,Q,R), lower_place_3(P,W,Most), Q2 = R/W, R2 = R\W, R > 0.
:- needs_3(X,P,Q,R), lower_place_3(P,W,Most), Q2 = R/W, R2 = R\W, R > 0, U = Q+1, U > 0, Minus = -U, hour_ge(X,P,Minus+8), not needs_3(X,P-1,Q2,R2).
:- needs_3(X,P,U,R), U > 0, Minus = -U, hour_ge(X,P,Minus+8).
needs_3(V,1,Q,R) :- V = 1..8, is_true_3(V), gap_6(Q,R).
{ needs_4(X,P-1,Q2,R2) } :- needs_4(X,P,Q,R), lower_place_4(P,W,Most), Q2 = R/W, R2 = R\W, R > 0.
:- needs_4(X,P,Q,R), lower_place_4(P,W,Most), Q2 = R/W, R2 = R\W, R > 0, U = Q+1, U > 0, U <= 8, not hour_ge(X,P,U), not needs_4(X,P-1,Q2,R2).
:- needs_4(X,P,U,R), U > 0, U <= 8, not hour_ge(X,P,U).
needs_4(V,1,Q,R) :- V = 1..8, not is_true_3(V), gap_7(Q,R).
fails(V) :- V = 1..8, not is_true_3(V).
{ is_true_4(V) } :- V = 1..8.
needs_3(V,1,Q,R) :- V = 1..8, is_true_4(V), gap_8(Q,R).
needs_4(V,1,Q,R) :- V = 1..8, not is_true_4(V), gap_9(Q,R).
fails_2(V) :- V = 1..8, not is_true_4(V).
{ is_true_5(V) } :- V = 1..8.
needs_3(V,1,Q,R) :- V = 1..8, is_true_5(V), gap_10(Q,R).
needs_4(V,1,Q,R) :- V = 1..8, not is_true_5(V), gap_11(Q,R).
tariff(V,18) :- V = 1..8, is_true_3(V).
tariff(V,41) :- V = 1..8, fails(V), is_true_4(V).
tariff(V,29) :- V = 1..8, fails(V), fails_2(V), is_true_5(V).
tariff(V,47) :- V = 1..8, fails(V), fails_2(V), not is_true_5(V).
#minimize { Cents@1,V : V = 1..8, tariff(V,Tariff), cents(V,Tariff,Cents) }.
#minimize { 0@1 }.

#show start_digit/3.

% Ground size: 89803
