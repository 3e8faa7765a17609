local function say(term)
  local pieces, digit, count = {}, term:sub(1, 1), 0
  for i = 1, #term do
    local c = term:sub(i, i)
    if c == digit then
      count = count + 1
    else
      pieces[#pieces + 1] = count .. digit
      digit, count = c, 1
    end
  end
  pieces[#pieces + 1] = count .. digit
  return table.concat(pieces)
end
local total = 0
for i = 1, 120 do
  local term = tostring(i)
  for _ = 1, 24 do term = say(term) end
  total = total + #term
end
print(total)
