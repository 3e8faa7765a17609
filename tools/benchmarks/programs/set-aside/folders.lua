local File, Link, Folder = {}, {}, {}
File.__index, Link.__index, Folder.__index = File, Link, Folder
function File:blocks() return math.ceil(self.bytes / 512) end
function Link:blocks() return 1 end
function Folder:blocks()
  local sum = 8
  for _, entry in ipairs(self.entries) do sum = sum + entry:blocks() end
  return sum
end
local function file(bytes) return setmetatable({bytes = bytes}, File) end
local function grow(depth)
  if depth == 0 then return file(700) end
  depth = depth - 1
  local entries = {grow(depth), grow(depth), setmetatable({}, Link), file(depth * 1000), grow(depth)}
  return setmetatable({entries = entries}, Folder)
end
local root, total = grow(7), 0
for _ = 1, 500 do total = total + root:blocks() end
print(total)
