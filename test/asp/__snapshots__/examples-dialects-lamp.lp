% lamp.fms:4: broken :: subset of Part.
{ broken(V) } :- part(V).

% lamp.fms:8: ! {Bulb1, Bulb2} \bulb -> ~ lit bulb.
:- known_set(Bulb), not broken(fuse), not broken(cable), not broken(Bulb).

% lamp.fms:9: minimize count broken.
#minimize { 1@1,X : broken(X) }.
#minimize { 0@1 }.

#show broken/1.

% Ground size: 15
