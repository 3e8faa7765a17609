local function acceleration(p) return math.sin(p.angle) * -9.81 / p.arm - p.speed * 0.01 end
local function stretch(p)
  local across = math.cos(p.angle) * p.speed
  return math.sqrt(across * across + 1)
end
local function swing(p)
  p.speed = p.speed + acceleration(p) * 0.001
  p.angle = p.angle + p.speed * 0.001
  p.peak = math.max(p.peak, math.abs(p.speed))
  p.path = p.path + stretch(p) * 0.001
end
local pendulums = {}
for i = 1, 40 do pendulums[i] = { angle = i / 20, arm = i / 10 + 1, speed = 0, peak = 0, path = 0 } end
for _ = 1, 70000 do
  for _, p in ipairs(pendulums) do swing(p) end
end
local total = 0
for _, p in ipairs(pendulums) do total = total + p.path + p.peak end
print(math.floor(total * 100))
