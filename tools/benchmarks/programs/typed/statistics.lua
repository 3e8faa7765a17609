local function map(list, f)
  local result = {}
  for i = 1, #list do result[i] = f(list[i]) end
  return result
end
local function mean(list)
  local sum = 0
  for i = 1, #list do sum = sum + list[i] end
  return sum / #list
end
local function centred(list)
  local middle = mean(list)
  return map(list, function(x) return x - middle end)
end
local function dot(a, b)
  local sum = 0
  for i = 1, #a do sum = sum + a[i] * b[i] end
  return sum
end
local function spread(list) return mean(map(centred(list), math.abs)) end
local function extent(list)
  local low, high = list[1], list[1]
  for i = 2, #list do low, high = math.min(low, list[i]), math.max(high, list[i]) end
  return high - low
end
local function slope(xs, ys)
  xs, ys = centred(xs), centred(ys)
  return dot(xs, ys) / dot(xs, xs)
end
local function outliers(list)
  local limit, found = spread(list), {}
  for _, x in ipairs(centred(list)) do
    if math.abs(x) > limit then found[#found + 1] = x end
  end
  return #found
end
local seed = 1
local function random() seed = (seed * 75 + 74) % 65537 return seed end
local total = 0
for _ = 1, 1500 do
  local xs = {}
  for i = 1, 1000 do xs[i] = random() / 64 end
  local ys = map(xs, function(x) return x * 3 + random() / 256 end)
  total = total + slope(xs, ys) + extent(ys) + outliers(xs)
end
print(math.floor(total))
