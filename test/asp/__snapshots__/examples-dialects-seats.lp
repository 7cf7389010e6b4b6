% seats.fms:5: seated :: subset of Guest.
{ seated(V) } :- guest(V).

% seats.fms:6: sumBy seated age <= 70.
:- #sum { Age,Guest : seated(Guest), age(Guest,Age) } > 70.

#show seated/1.

% Ground size: 8
