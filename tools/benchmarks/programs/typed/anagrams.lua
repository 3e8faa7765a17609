local seed = 1
local function roll(sides) seed = (seed * 75 + 74) % 65537 return seed % sides end
local function word()
  local result = ""
  for _ = 1, roll(4) + 3 do
    local i = roll(9) + 1
    result = result .. ("AeilnoRst"):sub(i, i)
  end
  return result
end
local pieces = {}
for i = 1, 5000 do pieces[i] = word() end
local text = table.concat(pieces, " ")
local function signature(w)
  local lower, letters = w:lower(), {}
  for i = 1, #lower do letters[i] = lower:sub(i, i) end
  table.sort(letters)
  return table.concat(letters)
end
local function group(source)
  local groups = {}
  for w in source:gmatch("%S+") do
    local key = signature(w)
    local found = groups[key]
    if found then found[#found + 1] = w else groups[key] = { w } end
  end
  return groups
end
local function score(groups)
  local sum = 0
  for _, g in pairs(groups) do
    if #g > 1 then sum = sum + #table.concat(g, ", ") end
  end
  return sum
end
local total = 0
for _ = 1, 12 do total = total + score(group(text)) end
print(total)
