local function class(parent)
  local new = setmetatable({}, parent)
  new.__index = new
  return new
end
local Parcel = class()
function Parcel:weight() return self.grams end
function Parcel:surcharge() return 0 end
function Parcel:postage() return self:surcharge() + self:weight() * 2 end
function Parcel:repack() self.grams = bit.band(self:weight() + 7, 1023) end
local Letter, Insured, Bulky = class(Parcel), class(Parcel), class(Parcel)
function Letter:postage() return math.min(self:weight(), 100) + 60 end
function Insured:surcharge() return math.max(bit.rshift(self.value, 4), 50) end
function Bulky:weight() return math.max(self.side * self.side, self.grams) end

local van = {}
for n = 1, 100 do
  van[#van + 1] = setmetatable({ grams = n }, Parcel)
  van[#van + 1] = setmetatable({ grams = n }, Letter)
  van[#van + 1] = setmetatable({ grams = n, value = n * 9 }, Insured)
  van[#van + 1] = setmetatable({ grams = n, side = bit.band(n, 31) }, Bulky)
end
local total = 0
for _ = 1, 6000 do
  for _, item in ipairs(van) do total = total + item:postage() end
  for _, item in ipairs(van) do item:repack() end
end
print(total)
