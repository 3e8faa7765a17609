local seed = 1
local function random(n) seed = (seed * 75 + 74) % 65537; return seed % n end
local regions, orders = {"north", "south", "east", "west"}, {}
for i = 1, 2000 do orders[i] = {region = regions[random(4) + 1], quantity = random(9) + 1, cents = random(5000)} end
local function filter(items, test)
  local kept = {}
  for _, item in ipairs(items) do if test(item) then kept[#kept + 1] = item end end
  return kept
end
local function map(items, f)
  local results = {}
  for i, item in ipairs(items) do results[i] = f(item) end
  return results
end
local function reduce(items, f)
  local result = items[1]
  for i = 2, #items do result = f(result, items[i]) end
  return result
end
local function add(a, b) return a + b end
local function worth(order) return order.quantity * order.cents end
local function revenue(region)
  return reduce(map(filter(orders, function(order) return order.region == region end), worth), add)
end
local total = 0
for _ = 1, 720 do total = total + reduce(map(regions, revenue), math.max) end
print(total)
