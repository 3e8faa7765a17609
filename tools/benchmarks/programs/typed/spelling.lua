local function distance(a, b)
  local rows = { [0] = {} }
  for j = 0, #b do rows[0][j] = j end
  for i = 1, #a do
    local above, row = rows[i - 1], { [0] = i }
    for j = 1, #b do
      local cost = a:byte(i) == b:byte(j) and 0 or 1
      row[j] = math.min(above[j - 1] + cost, above[j] + 1, row[j - 1] + 1)
    end
    rows[i] = row
  end
  return rows[#a][#b]
end
local text = "accommodation acknowledgement conscientious embarrassment entrepreneur fluorescent handkerchief idiosyncrasy "
  .. "maintenance millennium mischievous occasionally perseverance pronunciation questionnaire recommendation"
local dictionary = {}
for word in text:gmatch("%S+") do dictionary[#dictionary + 1] = word end
local total = 0
for round = 0, 50 - 1 do
  for _, meant in ipairs(dictionary) do
    local typed = meant:sub(round % 5 + 1) .. "s"
    for _, word in ipairs(dictionary) do total = total + distance(word, typed) end
  end
end
print(total)
