local seed = 1
local function random(n) seed = (seed * 75 + 74) % 65537; return seed % n end
local maps = {
  {below = 2, rows = {{0, 0, 0}, {0, 0.18, 0}}},
  {below = 82, rows = {{0.83, 0.05, 0}, {-0.05, 0.83, 1.5}}},
  {below = 91, rows = {{0.22, -0.25, 0}, {0.24, 0.2, 1.3}}},
  {below = 100, rows = {{-0.17, 0.27, 0}, {0.25, 0.23, 0.5}}},
}
local function choose()
  local roll = random(100)
  for _, map in ipairs(maps) do if roll < map.below then return map end end
end
local function dot(a, b)
  local sum = 0
  for i = 1, #a do sum = sum + a[i] * b[i] end
  return sum
end
local function move(point)
  local extended, moved = {point[1], point[2], 1}, {}
  for i, row in ipairs(choose().rows) do moved[i] = dot(row, extended) end
  return moved
end
local count, point = 0, {0, 0}
for _ = 1, 800000 do
  point = move(point)
  if point[1] > 0.1 and point[2] > 4.1 then count = count + 1 end
end
print(count)
