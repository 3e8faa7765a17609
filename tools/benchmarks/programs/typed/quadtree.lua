local Square = {}
Square.__index = Square
function Square.new(x, y, size, radius)
  local full = (x + size) * (x + size) + (y + size) * (y + size) <= radius * radius
  local self = setmetatable({ size = size, full = full }, Square)
  if not full and size > 1 and x * x + y * y < radius * radius then
    local half = size / 2
    self.a = Square.new(x, y, half, radius)
    self.b = Square.new(x + half, y, half, radius)
    self.c = Square.new(x, y + half, half, radius)
    self.d = Square.new(x + half, y + half, half, radius)
  end
  return self
end
function Square:area()
  if self.full then return self.size * self.size end
  if not self.a then return 0 end
  return self.a:area() + self.b:area() + self.c:area() + self.d:area()
end
function Square:count()
  if not self.a then return 1 end
  return 1 + self.a:count() + self.b:count() + self.c:count() + self.d:count()
end

local total = 0
for i = 0, 10 - 1 do
  local tree = Square.new(0, 0, 2048, 1500 + i)
  for _ = 1, 3 do total = total + tree:area() - tree:count() end
end
print(total)
