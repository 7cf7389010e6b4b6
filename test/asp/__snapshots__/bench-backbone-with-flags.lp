% with-flags.fms:6: relay :: function from {1..n} to Bool.
{ relay(X,true) } :- X = 1..60.
relay(X,false) :- X = 1..60, not relay(X,true).

% with-flags.fms:10: relay 1 & atMost k {1..n} relay.
:- relay(1,false).
:- #sum { 1,V : V = 1..60, relay(V,true) } > 27.

% with-flags.fms:11: ! {1..n} \v -> ~ relay v => ? both \(a, b) -> a = v & relay b.
:- V = 1..60, relay(V,false), #count { (V2,B) : both(V,B), relay(B,true), V2 = V } = 0.

% with-flags.fms:12: linked = select {1..n} relay.
linked(1).
linked(B) :- both(A,B), linked(A), relay(B,true).
member(V) :- V = 1..60, relay(V,true).
:- linked(X), not member(X).
:- X = 1..60, relay(X,true), not linked(X).

#defined relay/2.

#show relay/2.

% Ground size: 2122
