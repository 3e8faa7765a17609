local function term(factor, power, rest) return {factor = factor, power = power, rest = rest} end

local function add(a, b)
  if not a then return b end
  if not b then return a end
  if a.power > b.power then return term(a.factor, a.power, add(a.rest, b)) end
  if a.power < b.power then return term(b.factor, b.power, add(a, b.rest)) end
  return term(a.factor + b.factor, a.power, add(a.rest, b.rest))
end
local function scale(terms, by)
  return terms and term(terms.factor * by.factor, terms.power + by.power, scale(terms.rest, by))
end
local function multiply(a, b)
  local product
  while b do product, b = add(product, scale(a, b)), b.rest end
  return product
end
local function ways(dice, faces, total)
  local die
  for face = 1, faces do die = term(1, face, die) end
  local throws = die
  for _ = 2, dice do throws = multiply(throws, die) end
  while throws.power > total do throws = throws.rest end
  return throws.factor
end

local sum = 0
for _ = 1, 110 do
  for faces = 4, 12, 2 do sum = sum + ways(8, faces, 12) end
end
print(sum)
