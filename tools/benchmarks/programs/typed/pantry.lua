local Pantry = {}
Pantry.__index = Pantry
function Pantry:getFlour() return self.flour end
function Pantry:getSugar() return self.sugar end
function Pantry:getSalt() return self.salt end
function Pantry:getRice() return self.rice end
function Pantry:getOats() return self.oats end
function Pantry:getBeans() return self.beans end
function Pantry:getHoney() return self.honey end
function Pantry:getTea() return self.tea end
function Pantry:getCoffee() return self.coffee end
function Pantry:getCocoa() return self.cocoa end
function Pantry:getOil() return self.oil end
function Pantry:getVinegar() return self.vinegar end
function Pantry:getPasta() return self.pasta end
function Pantry:getLentils() return self.lentils end
function Pantry:getNuts() return self.nuts end
function Pantry:getRaisins() return self.raisins end
function Pantry:getYeast() return self.yeast end
function Pantry:getPepper() return self.pepper end
function Pantry:cook()
  self.flour = self.flour - 1
  if self.flour < 0 then self.flour = 40; self.pepper = 37 - self.pepper end
end

local pantry = setmetatable({
  flour = 1, sugar = 2, salt = 3, rice = 4, oats = 5, beans = 6,
  honey = 7, tea = 8, coffee = 9, cocoa = 10, oil = 11, vinegar = 12,
  pasta = 13, lentils = 14, nuts = 15, raisins = 16, yeast = 17, pepper = 18,
}, Pantry)
local total = 0
for _ = 1, 7000000 do
  total = total + pantry:getFlour() + pantry:getSugar() + pantry:getSalt() + pantry:getRice() + pantry:getOats()
    + pantry:getBeans() + pantry:getHoney() + pantry:getTea() + pantry:getCoffee() + pantry:getCocoa()
    + pantry:getOil() + pantry:getVinegar() + pantry:getPasta() + pantry:getLentils() + pantry:getNuts()
    + pantry:getRaisins() + pantry:getYeast() + pantry:getPepper()
  pantry:cook()
end
print(total)
