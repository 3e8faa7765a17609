local cities, rows = {"Lisbon", "Oslo", "Quito", "Nairobi", "Hanoi"}, {}
for i = 0, 1999 do rows[i + 1] = "user" .. i .. "," .. cities[i % 5 + 1] .. "," .. i * 37 % 90 end
local text = table.concat(rows, "\n")
local function parse(line)
  local name, city, age = line:match("([^,]*),([^,]*),([^,]*)")
  return {name = name, city = city, age = tonumber(age)}
end
local function describe(person) return person.name:upper() .. " of " .. person.city .. " (" .. person.age .. ")" end
local function report()
  local lines = {}
  for line in text:gmatch("[^\n]+") do
    local person = parse(line)
    if person.age >= 18 and person.city ~= "Oslo" then lines[#lines + 1] = describe(person) end
  end
  return table.concat(lines, "\n")
end
local total = 0
for _ = 1, 200 do total = total + #report() end
print(total)
