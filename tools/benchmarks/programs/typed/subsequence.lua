local seed = 1
local function random() seed = (seed * 75 + 74) % 65537 return seed end
local function place(tails, x)
  local low, high = 0, #tails
  while low < high do
    local middle = bit.rshift(low + high, 1)
    if tails[middle + 1] < x then low = middle + 1 else high = middle end
  end
  return low + 1
end
local function longest(numbers)
  local tails = {}
  for _, x in ipairs(numbers) do tails[place(tails, x)] = x end
  return #tails
end
local total = 0
for _ = 1, 300 do
  local numbers = {}
  for i = 1, 2000 do numbers[i] = random() end
  total = total + longest(numbers)
end
print(total)
