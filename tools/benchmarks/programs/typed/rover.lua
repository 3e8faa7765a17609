local function forward(rover, n) rover.x, rover.y = rover.x + rover.dx * n, rover.y + rover.dy * n end
local function turn(rover) rover.dx, rover.dy = -rover.dy, rover.dx end
local function distance(rover) return math.abs(rover.x) + math.abs(rover.y) end
local function survey(rover) rover.farthest = math.max(rover.farthest, distance(rover)) end
local function curry(n, f) return function(rover) f(rover, n) end end
local function compose(f, g) return function(rover) f(rover) g(rover) end end
local names = { "step", "dash", "back", "left" }
local commands = { step = curry(1, forward), dash = compose(curry(5, forward), survey), back = compose(turn, turn), left = turn }
local seed = 1
local function random() seed = (seed * 75 + 74) % 65537 return seed end
local route = {}
for i = 1, 1000 do route[i] = names[random() % 4 + 1] end
local rover = { x = 0, y = 0, dx = 1, dy = 0, farthest = 0 }
for _ = 1, 5001 do
  for _, name in ipairs(route) do commands[name](rover) end
end
print(rover.farthest)
print(distance(rover))
