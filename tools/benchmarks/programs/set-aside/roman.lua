local values = {1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1}
local numerals = {"M", "CM", "D", "CD", "C", "XC", "L", "XL", "X", "IX", "V", "IV", "I"}
local worth = {}
for place, value in ipairs(values) do worth[numerals[place]] = value end
local function roman(left)
  local text = ""
  for place, value in ipairs(values) do
    while left >= value do text = text .. numerals[place]; left = left - value end
  end
  return text
end
local function arabic(text)
  local number, last = 0, 0
  for i = 1, #text do
    local value = worth[text:sub(i, i)]
    number = number + value
    if last < value then number = number - last * 2 end
    last = value
  end
  return number
end
local total = 0
for _ = 1, 42 do for n = 1, 3999 do total = total + arabic(roman(n)) end end
print(total)
