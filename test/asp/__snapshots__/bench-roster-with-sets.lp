% with-sets.fms:9: duty :: function from (cross staff period) to {"early", "late", "night", "off"}.
1 { duty((X,X2),V) : duty_range(V) } 1 :- duty_domain(X,X2).

% with-sets.fms:15: ! period \d -> all ["early", "late", "night"] \s -> count (on s d) = need.
:- D = 1..14, #sum { 1,N : N = 1..10, duty((N,D),"early") } != 2.
:- D = 1..14, #sum { 1,N : N = 1..10, duty((N,D),"late") } != 2.
:- D = 1..14, #sum { 1,N : N = 1..10, duty((N,D),"night") } != 2.

% with-sets.fms:16: ! period \d -> d = days | isEmpty (intersection (on "night" d) (union (on "early" (d + 1)) (on "late" (d + 1)))).
holds(D,N) :- D = 1..14, D != 14, N = 1..10, duty_domain(N,D), duty_range("night"), D != 14, duty((N,D+1),"early").
holds(D,N) :- D = 1..14, D != 14, N = 1..10, duty_domain(N,D), duty_range("night"), D != 14, duty((N,D+1),"late").
:- D = 1..14, D != 14, X = 1..10, duty((X,D),"night"), holds(D,X).

% with-sets.fms:17: ! staff \n -> ! (windows 6) \w -> ~ isEmpty (intersection w (daysOf n "off")).
daysOf(N,D) :- N = 1..10, D = 1..14, duty((N,D),"off").
:- N = 1..10, windows(W), #count { X : w(W,X), daysOf(N,X) } = 0.

% with-sets.fms:18: ! staff \n -> 4 * count (daysOf n "night") <= days.
:- N = 1..10, #sum { 4,D : D = 1..14, duty((N,D),"night") } > 14.

% with-sets.fms:19: minimize total wishes \w -> case duty w of "off" -> 0; _ -> 1.
#minimize { 1@1,(X,X2) : wishes(X,X2), not duty((X,X2),"off") }.
#minimize { 0@1 }.

#show duty/2.

% Ground size: 5902
