local text = string.rep("let total = 12 + count * (rate - 345) ", 2000)
local find, sub = string.find, string.sub
local function kind(c)
  if find("abcdefghijklmnopqrstuvwxyz", c, 1, true) then return 1 end
  if find("0123456789", c, 1, true) then return 2 end
  return c == " " and 0 or 3
end
local function tokens()
  local found, token, last = {}, "", 0
  for i = 1, #text do
    local c = sub(text, i, i)
    local k = kind(c)
    if k ~= last or k == 3 then
      if last ~= 0 then found[#found + 1] = token end
      token = ""
    end
    last, token = k, token .. c
  end
  return found
end
local total = 0
for _ = 1, 40 do total = total + #tokens() end
print(total)
