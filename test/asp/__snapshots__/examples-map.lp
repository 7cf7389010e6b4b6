% map.fms:8: colour :: function from countries to Colour.
1 { colour(X,V) : colour_2(V) } 1 :- countries(X).

% map.fms:10: ! borders \(a, b) -> colour a ~= colour b.
:- borders(A,B), colour(A,Colour), colour(B,Colour).

% map.fms:11: minimize countBy countries \c -> colour c = Red.
#minimize { 1@1,C : countries(C), colour(C,red) }.
#minimize { 0@1 }.

#show colour/2.

% Ground size: 170
