local seed = 1
local function random(n) seed = (seed * 75 + 74) % 65537; return seed % n end
local function kind(evaluate) return {__index = {evaluate = evaluate}} end
local Literal = kind(function(self) return self.value end)
local Unknown = kind(function(_, x) return x end)
local operators = {
  kind(function(self, x) return self.left:evaluate(x) + self.right:evaluate(x) end),
  kind(function(self, x) return self.left:evaluate(x) - self.right:evaluate(x) end),
  kind(function(self, x) return math.max(self.left:evaluate(x), self.right:evaluate(x)) end),
}
local function grow(depth)
  if depth > 0 then return setmetatable({left = grow(depth - 1), right = grow(depth - 1)}, operators[random(3) + 1]) end
  if random(2) == 0 then return setmetatable({value = random(100)}, Literal) end
  return setmetatable({}, Unknown)
end
local formula, total = grow(9), 0
for x = 0, 7499 do total = total + formula:evaluate(x) end
print(total)
