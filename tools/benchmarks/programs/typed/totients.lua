local function map(list, f)
  local result = {}
  for i = 1, #list do result[i] = f(list[i]) end
  return result
end
local function filter(list, f)
  local result = {}
  for i = 1, #list do
    if f(list[i]) then result[#result + 1] = list[i] end
  end
  return result
end
local function fold(list, result, f)
  for i = 1, #list do result = f(result, list[i]) end
  return result
end
local function totients(limit)
  local phi = {}
  for n = 1, limit do phi[n] = n end
  for p = 2, limit do
    if phi[p] == p then
      for n = p, limit, p do phi[n] = phi[n] - phi[n] / p end
    end
  end
  return phi
end
local total = 0
for i = 1, 45 do
  local thirds = filter(totients(20000 + i), function(n) return n % 3 == 0 end)
  local quarters = map(thirds, function(n) return math.ceil(n / 4) end)
  total = total + fold(quarters, 0, function(a, b) return a + b end)
end
print(total)
