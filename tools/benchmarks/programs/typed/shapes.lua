local function class(parent)
  local new = setmetatable({}, parent)
  new.__index = new
  return new
end
local function make(kind, ...)
  local self = setmetatable({}, kind)
  self:init(...)
  return self
end
local Shape = class()
function Shape:init(next) self.next = next end
function Shape:cost() return self:area() * 2 + self:edges() end
function Shape:edges() return 4 end
local Rectangle = class(Shape)
function Rectangle:init(width, height, next) Shape.init(self, next); self.width = width; self.height = height end
function Rectangle:area() return self.width * self.height end
local Square = class(Rectangle)
function Square:init(side, next) Rectangle.init(self, side, side, next) end
function Square:cost() return Rectangle.cost(self) - 1 end
local Triangle = class(Shape)
function Triangle:init(base, height, next) Shape.init(self, next); self.base = base; self.height = height end
function Triangle:area() return self.base * self.height / 2 end
function Triangle:edges() return 3 end

local shapes
for i = 1, 100 do shapes = make(Rectangle, i, 3, make(Square, i, make(Triangle, i, 5, shapes))) end
local total = 0
for _ = 1, 14000 do
  local shape = shapes
  while shape do total = total + shape:cost(); shape = shape.next end
end
print(total)
