% matrix.fms:8: m i j :: element of {0, 1} for i <- {1..v}, j <- {1..b}.
{ m(X,X2,1) } :- m_domain(X,X2).
m(X,X2,0) :- m_domain(X,X2), not m(X,X2,1).

% matrix.fms:11: ! {1..b} \j -> sumBy {1..v} (\i -> m i j) = k.
:- J = 1..12, #sum { M,I : I = 1..9, m(I,J,M) } != 3.

% matrix.fms:12: ! {1..v} \i -> sumBy {1..b} (m i) = r.
:- I = 1..9, #sum { M,J : J = 1..12, m(I,J,M) } != 4.

% matrix.fms:13: ! {1..v} \i -> ! {i + 1..v} \i' -> dot b (m i) (m i') = lambda.
:- I = 1..9, I' = I+1..9, #sum { M*M2,J : J = 1..12, m(I,J,M), m(I',J,M2) } != 1.

#defined m/3.

#show m/3.

% Ground size: 3315
