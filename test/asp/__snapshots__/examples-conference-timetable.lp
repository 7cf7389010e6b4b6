% timetable.fms:14: slot it :: element of {s || s <- {1..slots}, ~ member away (speaker t, s)} for t <- talks, it := title t.
1 { slot(X,V) : known_member(X,V) } 1 :- slot_domain(X).

% timetable.fms:17: distinct talks \t -> (speaker t, when t).
possible_key((X2,When)) :- talks(talk(X,X2,X3)), slot_domain(X), known_member(X,When).
:- possible_key(V), #count { talk(X,X2,X3) : talks(talk(X,X2,X3)), V = (X2,X4), slot(X,X4) } >= 2.

% timetable.fms:20: ! {1..slots} \s -> ! (image talks audience) \size ->
%   countBy talks (\t -> audience t >= size & when t = s) <= countBy rooms \r -> seats r >= size.
:- S = 1..12, known_set(Size), known_value(Size,V), #sum { 1,talk(X,X2,X3) : talks(talk(X,X2,X3)), X3 >= Size, slot(X,S) } > V.

% timetable.fms:23: minimize sumBy overlaps \(a, b, people) -> if slot a = slot b then people else 0.
#minimize { People@1,(A,B,People) : overlaps(A,B,People), slot(A,Slot), slot(B,Slot) }.
#minimize { 0@1 }.

#show slot/2.

% Ground size: 28953
