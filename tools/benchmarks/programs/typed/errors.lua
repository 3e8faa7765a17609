local items = {1, 2, 3, 4, 5, 6, 7}
local function check(n) if n % 4 == 0 then error("multiple of four") end return n end
local function pick(n) return items[n % 8 + 1] + 0 end
local function both(n) return pick(check(n)) end
local total = 0
for i = 0, 399999 do
  local ok, value = pcall(both, i)
  total = total + (ok and value or 10)
end
print(total)
