local size = 60
local function weights(i)
  local row = {}
  for j = 1, size do row[j] = i * j % 5 + 1 end
  return row
end
local function normalise(row)
  local total, scaled = 0, {}
  for j = 1, size do total = total + row[j] end
  for j = 1, size do scaled[j] = row[j] / total end
  return scaled
end
local function multiply(a, b)
  local product = {}
  for i = 1, size do
    local row = {}
    for j = 1, size do
      local sum = 0
      for k = 1, size do sum = sum + a[i][k] * b[k][j] end
      row[j] = sum
    end
    product[i] = row
  end
  return product
end
local step = {}
for i = 1, size do step[i] = normalise(weights(i)) end
local power = step
for _ = 1, 220 do power = multiply(power, step) end
print(math.floor(power[4][8] * 100000000))
