local function range(from, to)
  return function()
    if from >= to then return nil end
    from = from + 1
    return from - 1
  end
end
local function map(source, f)
  return function()
    local value = source()
    if value == nil then return nil end
    return f(value)
  end
end
local function filter(source, test)
  return function()
    local value = source()
    while value ~= nil and not test(value) do value = source() end
    return value
  end
end
local function fold(source, result, f)
  for value in source do result = f(result, value) end
  return result
end
local function every(n)
  local seen = 0
  return function()
    seen = seen + 1
    if seen == n then seen = 0 end
    return seen == 0
  end
end
local function square(x) return x * x end
local function add(a, b) return a + b end

local total = 0
for round = 0, 2499 do
  local function shift(x) return x + round end
  total = total + fold(map(filter(map(range(0, 1000), square), every(3)), shift), 0, add)
end
print(total)
