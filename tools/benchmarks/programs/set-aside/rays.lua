local function vector(x, y, z) return {x = x, y = y, z = z} end
local function dot(a, b) return a.x * b.x + a.y * b.y + a.z * b.z end
local function unit(v)
  local size = math.sqrt(dot(v, v))
  return vector(v.x / size, v.y / size, v.z / size)
end
local function ball(centre, radius)
  return function(ray)
    local along = dot(ray, centre)
    local room = along * along - dot(centre, centre) + radius * radius
    return room < 0 and -1 or along - math.sqrt(room)
  end
end
local function wall(normal, offset)
  return function(ray)
    local slope = dot(ray, normal)
    return slope > 0 and offset / slope or -1
  end
end
local scene = {ball(vector(0, 0, 6), 1.5), ball(vector(-2, 1, 5), 0.8), wall(vector(0, -1, 0), 2),
               ball(vector(2.5, -1, 7), 1.2), wall(vector(0, 0, 1), 12)}
local function depth(ray)
  local nearest = 100
  for _, shape in ipairs(scene) do
    local distance = shape(ray)
    if distance > 0 and distance < nearest then nearest = distance end
  end
  return nearest
end
local side, total = 1200, 0
for row = 0, side - 1 do
  for column = 0, side - 1 do total = total + depth(unit(vector(column / side - 0.5, 0.5 - row / side, 1))) end
end
print(math.floor(total))
