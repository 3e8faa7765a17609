local function class(parent)
  local new = setmetatable({}, parent)
  new.__index = new
  return new
end
local Constant, Variable, Operation = class(), class(), class()
local Sum, Product = class(Operation), class(Operation)
local function constant(value) return setmetatable({value = value}, Constant) end
local function variable() return setmetatable({}, Variable) end
local function sum(left, right) return setmetatable({left = left, right = right}, Sum) end
local function product(left, right) return setmetatable({left = left, right = right}, Product) end
function Constant:derive() return constant(0) end
function Constant:at() return self.value end
function Constant:show() return self.value == 0 and "0" or "c" end
function Variable:derive() return constant(1) end
function Variable:at(x) return x end
function Variable:show() return "x" end
function Operation:show() return "(" .. self.left:show() .. self:sign() .. self.right:show() .. ")" end
function Sum:derive() return sum(self.left:derive(), self.right:derive()) end
function Sum:at(x) return self.left:at(x) + self.right:at(x) end
function Sum:sign() return " + " end
function Product:derive() return sum(product(self.left:derive(), self.right), product(self.left, self.right:derive())) end
function Product:at(x) return self.left:at(x) * self.right:at(x) end
function Product:sign() return " * " end

local total, last = 0, ""
for round = 0, 299 do
  local polynomial = constant(round)
  for i = 1, 6 do polynomial = sum(product(polynomial, variable()), constant(i)) end
  local slope = polynomial:derive()
  total = total + slope:derive():derive():derive():at(2)
  local text = slope:show()
  if text == last then total = total + 1 end
  last = text
end
print(total)
