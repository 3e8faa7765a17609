local seed = 1
local function random() seed = (seed * 75 + 74) % 65537 return seed end
local function insert(node, key)
  if not node then return { key = key, left = false, right = false } end
  if key < node.key then node.left = insert(node.left, key) else node.right = insert(node.right, key) end
  return node
end
local function walk(node, visit)
  if node then
    walk(node.left, visit)
    visit(node.key)
    walk(node.right, visit)
  end
end
local function height(node)
  if not node then return 0 end
  return math.max(height(node.left), height(node.right)) + 1
end
local function round()
  local root, sorted = false, {}
  for _ = 1, 3000 do root = insert(root, random()) end
  walk(root, function(key) sorted[#sorted + 1] = key end)
  return sorted[1501] + height(root)
end
local total = 0
for _ = 1, 40 do total = total + round() end
print(total)
