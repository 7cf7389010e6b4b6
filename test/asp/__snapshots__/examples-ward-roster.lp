% roster.fms:20: roster who day :: element of (if nights n then Shift else {Early, Late, Off}) for n <- nurses, who := name n, day <- days.
1 { roster(X,X2,V) : known_member((X,X2),V) } 1 :- roster_domain(X,X2).

% roster.fms:23: ! days \d -> ! duties \s -> label "a shift has its staff" (exactly (need (dayOf d) s) nurses \n -> on n d = s).
:- days(D), duties(S), known_value(D,S,V), #sum { 1,nurse(X,X2,X3,X4) : nurses(nurse(X,X2,X3,X4)), roster(X,D,S) } != V.

% roster.fms:24: ! days \d -> ! duties \s -> label "a shift has a senior nurse" (? nurses \n -> senior n & on n d = s).
:- days(D), duties(S), #count { nurse(X,true,X2,X3) : nurses(nurse(X,true,X2,X3)), roster(X,D,S) } = 0.

% roster.fms:26: ! leave \(who, d) -> label "leave is free" (roster who d = Off).
:- leave(X,X2), not roster(X,X2,off).

% roster.fms:28: ! nurses \n -> label "no more shifts than the contract has" (atMost (shifts n) days \d -> on n d ~= Off).
:- nurses(nurse(X,X2,X3,X4)), #sum { 1,D : days(D), not roster(X,D,off) } > X3.

% roster.fms:29: ! nurses \n -> label "at most six nights" (atMost 6 days \d -> on n d = Night).
:- nurses(N), #sum { 1,D : days(D), N = nurse(X,X2,X3,X4), roster(X,D,night) } > 6.

% roster.fms:30: ! nurses \n -> ! (daysFrom start 23) \d -> label "a day off in any six" (? (daysFrom d 6) \e -> on n e = Off).
:- nurses(N), daysFrom(D), #count { E : daysFrom_2(D,E), N = nurse(X,X2,X3,X4), roster(X,E,off) } = 0.

% roster.fms:31: ! nurses \n -> ! (daysFrom start 27) \d ->
%   label "no earlier shift than the day before" (on n d ~= Off => on n d <= on n (addDays d 1)).
:- nurses(nurse(X,X2,X3,X4)), daysFrom_3(date(X5)), not roster(X,date(X5),off), roster(X,date(X5),On), roster(X,date(X5+1),On2), On > On2.

% roster.fms:34: minimize sumBy wishes \w ->
%   label (if wanted w = Off then "a wish for a day off" else "a wish for a shift")
%     (penalty (weight w) (roster (nurse w) (date w) = wanted w)).
#minimize { X4@1,wish(X,X2,X3,X4) : wishes(wish(X,X2,X3,X4)), not roster(X,X2,X3) }.
#minimize { 0@1 }.

#defined nurses/1.

#show roster/3.

% Ground size: 29850
