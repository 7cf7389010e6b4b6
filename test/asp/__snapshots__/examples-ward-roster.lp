% roster.fms:17: roster who d :: element of (if nights n then Shift else {Early, Late, Off}) for n <- nurses, who := name n, d <- days.
1 { roster(X,X2,V) : known_member((X,X2),V) } 1 :- roster_domain(X,X2).

% roster.fms:21: ! days \d -> ! duties \s -> exactly (need (weekday d) s) nurses \n -> on n d = s.
:- D = 1..28, duties(S), known_value(D,S,V), #sum { 1,nurse(X,X2,X3,X4) : nurses(nurse(X,X2,X3,X4)), roster(X,D,S) } != V.

% roster.fms:22: ! days \d -> ! duties \s -> ? nurses \n -> senior n & on n d = s.
:- D = 1..28, duties(S), #count { nurse(X,true,X2,X3) : nurses(nurse(X,true,X2,X3)), roster(X,D,S) } = 0.

% roster.fms:24: ! leave \(who, d) -> roster who d = Off.
:- leave(X,X2), not roster(X,X2,off).

% roster.fms:27: ! nurses \n -> atMost (shifts n) days \d -> on n d ~= Off.
:- nurses(nurse(X,X2,X3,X4)), #sum { 1,D : D = 1..28, not roster(X,D,off) } > X3.

% roster.fms:28: ! nurses \n -> atMost 6 days \d -> on n d = Night.
:- nurses(N), #sum { 1,D : D = 1..28, N = nurse(X,X2,X3,X4), roster(X,D,night) } > 6.

% roster.fms:29: ! nurses \n -> ! {1..23} \d -> ? {d..d + 5} \e -> on n e = Off.
:- nurses(N), D = 1..23, #count { E : E = D..D+5, N = nurse(X,X2,X3,X4), roster(X,E,off) } = 0.

% roster.fms:32: ! nurses \n -> ! {1..27} \d -> on n d ~= Off => on n d <= on n (d + 1).
:- nurses(nurse(X,X2,X3,X4)), D = 1..27, not roster(X,D,off), roster(X,D,On), roster(X,D+1,On2), On > On2.

% roster.fms:34: minimize sumBy wishes \w -> if roster (nurse w) (day w) = wanted w then 0 else weight w.
#minimize { X4@1,wish(X,X2,X3,X4) : wishes(wish(X,X2,X3,X4)), not roster(X,X2,X3) }.
#minimize { 0@1 }.

#defined nurses/1.

#show roster/3.

% Ground size: 29850
