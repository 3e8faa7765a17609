local function tak(x, y, z)
  if y >= x then return z end
  return tak(tak(x - 1, y, z), tak(y - 1, z, x), tak(z - 1, x, y))
end
local is_odd
local function is_even(n) if n == 0 then return true end return is_odd(n - 1) end
function is_odd(n) if n == 0 then return false end return is_even(n - 1) end
local function max(a, b) if a > b then return a end return b end
local function choose(n, k)
  if k == 0 or k == n then return 1 end
  return choose(n - 1, k - 1) + choose(n - 1, k)
end

local total = 0
for round = 0, 119 do
  total = total + tak(18, 12, 6) + choose(18, 8)
  for n = 0, 299 do if is_even(n) then total = total + max(n, round) end end
end
print(total)
