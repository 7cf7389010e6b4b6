% model.fms:3: start :: element of {1..n}.
1 { start(V) : V = 1..500 } 1.

% model.fms:6: maximize steps start.
steps_reaches(-Steps) :- start(Start), steps(Start,Steps).
steps_reaches(Low) :- steps_step(Low,High), steps_reaches(High).
#minimize { Low@1,1 : steps_least(Low) }.
#minimize { High-Low@1,2,High : steps_step(Low,High), steps_reaches(High) }.
#minimize { 0@1 }.

#show start/1.

% Ground size: 2855
