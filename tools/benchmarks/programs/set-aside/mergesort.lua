local seed = 1
local function draw() seed = (seed * 75 + 74) % 65537; return seed end
local function slice(items, first, last)
  local part = {}
  for i = first, last do part[#part + 1] = items[i] end
  return part
end
local function merge(a, b)
  local merged, i, j = {}, 1, 1
  while i <= #a and j <= #b do
    if a[i] <= b[j] then merged[#merged + 1] = a[i]; i = i + 1 else merged[#merged + 1] = b[j]; j = j + 1 end
  end
  for k = i, #a do merged[#merged + 1] = a[k] end
  for k = j, #b do merged[#merged + 1] = b[k] end
  return merged
end
local function sorted(items)
  if #items < 2 then return items end
  local half = math.floor(#items / 2)
  return merge(sorted(slice(items, 1, half)), sorted(slice(items, half + 1, #items)))
end
local total = 0
for _ = 1, 47 do
  local items = {}
  for i = 1, 5000 do items[i] = draw() end
  total = total + sorted(items)[1235]
end
print(total)
