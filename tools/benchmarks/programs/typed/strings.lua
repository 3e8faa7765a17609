local function line()
  local parts = {}
  for i = 0, 999 do parts[i + 1] = i .. "," end
  return table.concat(parts)
end
local total = 0
for _ = 1, 2000 do total = total + #line() end
print(total)
