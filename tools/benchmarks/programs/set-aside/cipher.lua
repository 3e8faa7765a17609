local message = ("the quick brown fox jumps over the lazy dog "):rep(50)
local alphabet = "abcdefghijklmnopqrstuvwxyz"
local function shift_letter(letter, shift)
  local place = alphabet:find(letter, 1, true)
  if not place then return letter end
  place = (place - 1 + shift) % 26 + 1
  return alphabet:sub(place, place)
end
local function encode(text, shift)
  local letters = {}
  for i = 1, #text do letters[i] = shift_letter(text:sub(i, i), shift) end
  return table.concat(letters)
end
local function score(text)
  local count = 0
  for word in text:gmatch("%S+") do if word:find("e", 1, true) then count = count + 1 end end
  return count
end
local total = 0
for shift = 0, 1699 do total = total + score(encode(message, shift)) end
print(total)
