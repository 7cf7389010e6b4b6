% Run with --project, to get one answer set for each solution.

% model.fms:9: x b :: element of {0..width - w b} for b <- boxes.
x_ge(X,V) :- x_bounds(X,Low,High), V = 0..Low.
{ x_ge(X,V) } :- x_bounds(X,Low,High), V = Low+1..High.
:- x_ge(X,V), V > 0, not x_ge(X,V-1).
x(X,V) :- x_ge(X,V), not x_ge(X,V+1).

% model.fms:10: y b :: element of {0..limit - h b} for b <- boxes.
y_ge(X,V) :- y_bounds(X,Low,High), V = 0..Low.
{ y_ge(X,V) } :- y_bounds(X,Low,High), V = Low+1..High.
:- y_ge(X,V), V > 0, not y_ge(X,V-1).
y(X,V) :- y_ge(X,V), not y_ge(X,V+1).

% model.fms:12: ! boxes \a -> ! boxes \b -> a < b => x a + w a <= x b | x b + w b <= x a | y a + h a <= y b | y b + h b <= y a.
{ ordered(A,B) } :- A = 1..6, B = 1..6, A < B.
:- ordered(A,B), w(A,W), x_ge(A,V), not x_ge(B,V+W).
{ ordered_2(A,B) } :- A = 1..6, B = 1..6, A < B, not ordered(A,B).
:- ordered_2(A,B), w(B,W), x_ge(B,V), not x_ge(A,V+W).
{ ordered_3(A,B) } :- A = 1..6, B = 1..6, A < B, not ordered(A,B), not ordered_2(A,B).
:- ordered_3(A,B), h(A,H), y_ge(A,V), not y_ge(B,V+H).
due(A,B) :- A = 1..6, B = 1..6, A < B, not ordered(A,B), not ordered_2(A,B), not ordered_3(A,B).
:- due(A,B), h(B,H), y_ge(B,V), not y_ge(A,V+H).

% model.fms:13: minimize max (image boxes \b -> y b + h b).
reaches(3).
reaches(V+H) :- A = 1..6, h(A,H), y_ge(A,V), V+H > 3.
reaches(V-1) :- reaches(V), V > 3.
#minimize { 3@1,1 }.
#minimize { 1@1,2,V : reaches(V), V > 3 }.
#minimize { 0@1 }.

#show x/2.
#show y/2.

% Ground size: 6413
