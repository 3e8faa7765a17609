local Node = {}
Node.__index = Node
function Node.new(key) return setmetatable({key = key}, Node) end
function Node:insert(key)
  if key < self.key then
    if self.left then self.left:insert(key) else self.left = Node.new(key) end
  elseif key > self.key then
    if self.right then self.right:insert(key) else self.right = Node.new(key) end
  end
end
function Node:sum_of_depths(depth)
  local sum = depth
  if self.left then sum = sum + self.left:sum_of_depths(depth + 1) end
  if self.right then sum = sum + self.right:sum_of_depths(depth + 1) end
  return sum
end
local function contains(node, key)
  while node and node.key ~= key do
    if key < node.key then node = node.left else node = node.right end
  end
  return node ~= nil
end

local total, key = 0, 0
for _ = 1, 22 do
  local root = Node.new(15000)
  for _ = 1, 10000 do
    key = key + 18541
    if key >= 30011 then key = key - 30011 end
    root:insert(key)
  end
  for i = 0, 29999, 3 do if contains(root, i) then total = total + 1 end end
  total = total + root:sum_of_depths(0)
end
print(total)
