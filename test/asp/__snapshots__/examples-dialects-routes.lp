#show.

% Ground size: 0
