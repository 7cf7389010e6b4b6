% model.fms:6: bag :: subset of {1..n}.
{ bag(V) } :- V = 1..12.

% model.fms:8: sumBy bag weight <= capacity.
:- #sum { Weight,X : bag(X), weight(X,Weight) } > 240.

% model.fms:9: maximize sumBy bag value.
#minimize { -Value@1,X : bag(X), value(X,Value) }.
#minimize { 0@1 }.

#show bag/1.

% Ground size: 39
