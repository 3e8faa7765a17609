local text = ("on saturday the harbour market opens at seven with fresh bread, smoked fish and a brass band "):rep(40)
local function centre(line, width) return (" "):rep(math.floor((width - #line) / 2)) .. line end
local function wrap(width)
  local lines, line = {}, ""
  for word in text:gmatch("%S+") do
    if line == "" then
      line = word
    elseif #line + #word < width then
      line = line .. " " .. word
    else
      lines[#lines + 1] = centre(line, width)
      line = word
    end
  end
  lines[#lines + 1] = centre(line, width)
  return table.concat(lines, "\n")
end
local total = 0
for i = 0, 2199 do total = total + #wrap(i % 50 + 20) end
print(total)
