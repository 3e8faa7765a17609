local points = {}
for i = 0, 1999 do points[i + 1] = { x = math.sin(i) * 100, y = math.abs(math.sin(i * 0.37)) * 80 } end
local function distance(a, b)
  local dx, dy = a.x - b.x, a.y - b.y
  return math.sqrt(dx * dx + dy * dy)
end
local function nearest(point, centres)
  local best, least = nil, 1000000
  for _, centre in ipairs(centres) do
    local d = distance(point, centre)
    if d < least then best, least = centre, d end
  end
  return best, least
end
local function assign(point, centres)
  local centre, d = nearest(point, centres)
  centre.sx, centre.sy, centre.count = centre.sx + point.x, centre.sy + point.y, centre.count + 1
  centre.radius = math.max(centre.radius, d)
end
local function centre_at(x, y) return { x = x, y = y, sx = 0, sy = 0, count = 0, radius = 0 } end
local function improve(centres)
  for _, point in ipairs(points) do assign(point, centres) end
  local moved = {}
  for i, c in ipairs(centres) do
    moved[i] = c.count > 0 and centre_at(c.sx / c.count, c.sy / c.count) or centre_at(c.x, c.y)
  end
  return moved
end
local function spread(first)
  local centres = {}
  for i = 1, 8 do centres[i] = centre_at(points[first + i].x, points[first + i].y) end
  for _ = 1, 9 do centres = improve(centres) end
  for _, point in ipairs(points) do assign(point, centres) end
  local sum = 0
  for _, centre in ipairs(centres) do sum = sum + centre.radius end
  return sum
end
local total = 0
for first = 0, 30 - 1 do total = total + spread(first) end
print(math.floor(total))
