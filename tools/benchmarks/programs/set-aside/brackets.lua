local function depth(text)
  local level, deepest = 0, 0
  for i = 1, #text do
    level = level + (text:sub(i, i) == "<" and 1 or -1)
    if deepest < level then deepest = level end
  end
  return deepest
end
local function extend(found, text, to_open, to_close)
  if to_close == 0 then found[#found + 1] = text; return end
  if to_open > 0 then extend(found, text .. "<", to_open - 1, to_close) end
  if to_close > to_open then extend(found, text .. ">", to_open, to_close - 1) end
end
local function survey(count)
  local found, sum = {}, 0
  extend(found, "", count, count)
  for _, text in ipairs(found) do sum = sum + depth(text) end
  return sum
end
local total = 0
for _ = 1, 40 do total = total + survey(9) end
print(total)
