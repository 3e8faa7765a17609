local Vector = {}
Vector.__index = Vector
function Vector.new(x, y) return setmetatable({x = x, y = y}, Vector) end
function Vector:plus(other) return Vector.new(self.x + other.x, self.y + other.y) end
function Vector:times(factor) return Vector.new(self.x * factor, self.y * factor) end
local Ball = {}
Ball.__index = Ball
function Ball.new() return setmetatable({position = Vector.new(1, 8), velocity = Vector.new(3, 0), bounces = 0}, Ball) end
function Ball:bounce(x, y)
  self.velocity = Vector.new(self.velocity.x * x, self.velocity.y * y)
  self.bounces = self.bounces + 1
end
function Ball:move(gravity, time)
  self.velocity = self.velocity:plus(gravity:times(time))
  self.position = self.position:plus(self.velocity:times(time))
  if self.position.y < 0 and self.velocity.y < 0 then self:bounce(1, -1) end
  if self.position.x < 0 and self.velocity.x < 0 or self.position.x > 10 and self.velocity.x > 0 then
    self:bounce(-1, 1)
  end
end

local ball, gravity = Ball.new(), Vector.new(0, -9.81)
for _ = 1, 280000 do ball:move(gravity, 0.01) end
print(ball.bounces)
