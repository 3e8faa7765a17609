local function filter(f, a)
  local r, n = {}, 0
  for i = 1, #a do if f(a[i]) then n = n + 1 r[n] = a[i] end end
  return r
end
local function sort(a)
  if #a <= 1 then return a end
  local pivot = table.remove(a)
  local low = sort(filter(function(x) return x < pivot end, a))
  local high = sort(filter(function(x) return x >= pivot end, a))
  low[#low + 1] = pivot
  local n = #low
  for i = 1, #high do low[n + i] = high[i] end
  return low
end
local function numbers()
  local a, x = {}, 1
  for i = 1, 20000 do x = (x * 75 + 74) % 65537 a[i] = x end
  return a
end
local total = 0
for _ = 1, 20 do total = total + sort(numbers())[1235] end
print(total)
