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
local Lamp = class()
function Lamp:init() self.lit = false end
function Lamp:press() self.lit = not self.lit; return self end
function Lamp:isLit() return self.lit end
local Turnstile = class(Lamp)
function Turnstile:init(period) Lamp.init(self); self.period = period; self.clicks = 0 end
function Turnstile:press()
  self.clicks = self.clicks + 1
  if self.clicks == self.period then self.clicks = 0; Lamp.press(self) end
  return self
end
local Meter = class(Turnstile)
function Meter:init(period) Turnstile.init(self, period); self.reading = 0 end
function Meter:press()
  if Turnstile.press(self):isLit() then self.reading = self.reading + 1 end
  return self
end

local lamp, gate, meter, both = make(Lamp), make(Turnstile, 3), make(Meter, 7), 0
for _ = 1, 2000000 do
  if lamp:press():isLit() then gate:press() end
  if gate:press():isLit() then meter:press() end
  if meter:press():isLit() and lamp:isLit() then both = both + 1 end
end
print(both)
print(meter.reading)
