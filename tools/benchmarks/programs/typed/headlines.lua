local vocabulary = { "the", "Level", "of", "RIVER", "noon", "rising", "and", "Kayak", "racing", "at", "old", "harbour" }
local seed = 1
local function random() seed = (seed * 75 + 74) % 65537 return seed end
local text = ""
for _ = 1, 500 do
  local line = " "
  for _ = 1, 8 do line = line .. vocabulary[random() % 12 + 1] .. " " end
  text = text .. line .. "\n"
end
local minor = { the = true, of = true, ["and"] = true, at = true }
local function split(line)
  local words = {}
  for word in line:lower():gmatch("%S+") do words[#words + 1] = word end
  return words
end
local function title(line)
  local words = split(line)
  for i, word in ipairs(words) do
    if not minor[word] then words[i] = word:sub(1, 1):upper() .. word:sub(2) end
  end
  return table.concat(words, " ")
end
local function slug(line)
  local kept = {}
  for _, word in ipairs(split(line)) do
    if not minor[word] then kept[#kept + 1] = word end
  end
  return table.concat(kept, "-")
end
local function palindromes(line)
  local count = 0
  for _, word in ipairs(split(line)) do
    if word == word:reverse() then count = count + 1 end
  end
  return count
end
local function score(untrimmed)
  local line = untrimmed:match("^%s*(.-)%s*$")
  local heading, link = title(line), slug(line)
  return (heading:sub(1, 1) == "R" and #heading or 0) + (link:find("ing-", 1, true) and #link or 0) + palindromes(line)
end
local total = 0
for _ = 1, 20 do
  for line in text:gmatch("[^\n]+") do total = total + score(line) end
end
print(total)
