% bicycle.fms:13: chosen :: subset of image catalogue name.
{ chosen(V) } :- chosen_range(V).

% bicycle.fms:16: ! {group o || o <- catalogue, group o ~= "Extras"} \part ->
%   label "A bicycle has exactly one part of each kind." (exactly 1 {o || o <- catalogue, group o = part} has).
:- known_set(Part), #sum { 1,option(X,X2,X3) : known_member(Part,option(X,X2,X3)), chosen(X) } != 1.

% bicycle.fms:18: ! needs \n -> label (reason n) (member chosen (option n) => ? (oneOf n) (member chosen)).
:- needs(need(X,X2,X3)), chosen(X), #count { X4 : known_member_2(need(X,X2,X3),X4), chosen(X4) } = 0.

% bicycle.fms:19: ! clashes \c -> label (reason c) (~(? (these c) (member chosen) & ? (those c) (member chosen))).
element_found(C) :- clashes(C), known_member_3(C,X), chosen(X).
:- clashes(C), element_found(C), known_member_4(C,X), chosen(X).

% bicycle.fms:20: label "The price has to stay within the budget." (sumBy catalogue (\o -> if has o then price o else 0) <= budget).
:- #sum { X3,option(X,X2,X3) : catalogue(option(X,X2,X3)), chosen(X) } > 3000.

#show chosen/1.

% Ground size: 447
