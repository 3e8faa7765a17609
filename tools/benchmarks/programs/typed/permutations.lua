local function without(list, x)
  local rest = {}
  for _, item in ipairs(list) do
    if item ~= x then rest[#rest + 1] = item end
  end
  return rest
end
local function permutations(list)
  if #list <= 1 then return { list } end
  local all = {}
  for _, first in ipairs(list) do
    for _, rest in ipairs(permutations(without(list, first))) do all[#all + 1] = { first, unpack(rest) } end
  end
  return all
end
local function tour(stops)
  local length, place = 0, 0
  for _, stop in ipairs(stops) do length, place = length + math.abs(place - stop), stop end
  return length + math.abs(place)
end
local function shortest(stops)
  local least = math.huge
  for _, order in ipairs(permutations(stops)) do least = math.min(least, tour(order)) end
  return least
end
local total = 0
for far = 40, 40 + 12 - 1 do total = total + shortest({ 12, -7, 31, -18, 5, 24, far }) end
print(total)
