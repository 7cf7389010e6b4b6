% knapsack.fms:7: bag :: subset of items.
{ bag(V) } :- items(V).

% knapsack.fms:9: sumBy bag weight <= capacity.
:- #sum { X2,item(X,X2,X3) : bag(item(X,X2,X3)) } > 15.

% knapsack.fms:10: maximize sumBy bag value.
#minimize { -X3@1,item(X,X2,X3) : bag(item(X,X2,X3)) }.
#minimize { 0@1 }.

#show bag/1.

% Ground size: 24
