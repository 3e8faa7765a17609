local rod = {}
for i = 1, 200 do rod[i] = 20 end
local function warmed(place) return (rod[place - 1] + rod[place + 1] - rod[place] * 2) * 0.24 + rod[place] end
local function step(time)
  local after = {math.sin(time / 500) * 30 + 60}
  for place = 2, 199 do after[place] = warmed(place) end
  after[200] = 20
  rod = after
end
for time = 1, 180000 do step(time) end
local total = 0
for _, degrees in ipairs(rod) do total = total + degrees end
print(math.floor(total * 1000))
