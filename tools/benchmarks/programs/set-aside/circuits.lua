local function class()
  local methods = {}
  methods.__index = methods
  return methods
end
local Complex = class()
local function complex(re, im) return setmetatable({re = re, im = im}, Complex) end
function Complex:plus(other) return complex(self.re + other.re, self.im + other.im) end
function Complex:norm() return self.re * self.re + self.im * self.im end
function Complex:inverse()
  local norm = self:norm()
  return complex(self.re / norm, -self.im / norm)
end
local Resistor, Coil, Capacitor, Series, Parallel = class(), class(), class(), class(), class()
local function part(kind, value) return setmetatable({value = value}, kind) end
local function pair(kind, first, second) return setmetatable({first = first, second = second}, kind) end
function Resistor:impedance() return complex(self.value, 0) end
function Coil:impedance(rate) return complex(0, rate * self.value) end
function Capacitor:impedance(rate) return complex(0, -1 / (rate * self.value)) end
function Series:impedance(rate) return self.first:impedance(rate):plus(self.second:impedance(rate)) end
function Parallel:impedance(rate)
  return self.first:impedance(rate):inverse():plus(self.second:impedance(rate):inverse()):inverse()
end

local function ladder(stages)
  if stages == 0 then return part(Resistor, 50) end
  return pair(Series, pair(Series, part(Resistor, stages), part(Coil, 0.01)),
              pair(Parallel, part(Capacitor, 0.000004), ladder(stages - 1)))
end

local filter, matched = ladder(8), 0
for rate = 1, 35000 do
  if filter:impedance(rate / 2):norm() < 2500 then matched = matched + 1 end
end
print(matched)
