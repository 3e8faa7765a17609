local function item(i) return {weight = i * 37 % 41 + 5, value = i * 53 % 97 + 1} end
local function consider(best, thing)
  for room = 1000, thing.weight, -1 do
    local value = best[room - thing.weight] + thing.value
    if best[room] < value then best[room] = value end
  end
end
local function pack()
  local best = {}
  for room = 0, 1000 do best[room] = 0 end
  for i = 1, 100 do consider(best, item(i)) end
  return best[1000]
end
local total = 0
for _ = 1, 79 do total = total + pack() end
print(total)
