local weights = {1, 2, 3, 5, 7, 10, 12, 15, 20, 25, 30, 50}
local function subsets(items, count)
  if count == 0 then return {{}} end
  local all = subsets(items, count - 1)
  for i = 1, #all do
    local larger = {unpack(all[i])}
    larger[#larger + 1] = items[count]
    all[#all + 1] = larger
  end
  return all
end
local function sum(items)
  local total = 0
  for _, item in ipairs(items) do total = total + item end
  return total
end
local function ways(load)
  local kept = {}
  for _, subset in ipairs(subsets(weights, #weights)) do
    if sum(subset) == load then kept[#kept + 1] = subset end
  end
  return #kept
end
local total = 0
for load = 1, 180 do total = total + ways(load) end
print(total)
