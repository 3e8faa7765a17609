local Mass = {}
Mass.__index = Mass
function Mass.new(height, next) return setmetatable({height = height, speed = 0, force = 0, next = next}, Mass) end
function Mass:pull(other)
  local stretch = other.height - self.height
  local tension = 40 * stretch + 5 * stretch * stretch * stretch
  self.force = self.force + tension
  other.force = other.force - tension
end
function Mass:move(time)
  local before = self.height
  self.speed = self.speed + (self.force - 2 * before) * time
  self.height = before + self.speed * time
  self.force = 0
  return before * self.height < 0
end

local chain
for i = 0, 49 do chain = Mass.new(i / 50 - 0.3, chain) end
local crossings = 0
for _ = 1, 55000 do
  local mass = chain
  while mass.next do mass:pull(mass.next); mass = mass.next end
  mass = chain
  while mass do
    if mass:move(0.01) then crossings = crossings + 1 end
    mass = mass.next
  end
end
print(crossings)
