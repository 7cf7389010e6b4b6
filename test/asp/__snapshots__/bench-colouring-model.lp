% model.fms:5: colour :: function from {1..n} to {1..k}.
1 { colour(X,V) : V = 1..4 } 1 :- X = 1..60.

% model.fms:7: ! edges \(a, b) -> colour a ~= colour b.
:- edges(A,B), colour(A,Colour), colour(B,Colour).

#show colour/2.

% Ground size: 3600
