local function cubic(k) return function(x) return x * (x * x + 2) - k end end
local function solve(f)
  local low, high = 0, 100
  for _ = 1, 40 do
    local middle = (low + high) / 2
    if f(middle) < 0 then low = middle else high = middle end
  end
  return (low + high) / 2
end
local total = 0
for k = 1, 180000 do total = total + solve(cubic(k)) end
print(math.floor(total))
