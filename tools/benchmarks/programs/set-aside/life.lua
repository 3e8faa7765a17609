local size, seed, grid = 40, 1, {}
local function coin() seed = (seed * 75 + 74) % 65537; return seed % 3 == 0 and 1 or 0 end
for y = 1, size do
  grid[y] = {}
  for x = 1, size do grid[y][x] = coin() end
end
local function cell(x, y) return grid[(y - 1) % size + 1][(x - 1) % size + 1] end
local function neighbours(x, y)
  local count = 0
  for dy = -1, 1 do for dx = -1, 1 do count = count + cell(x + dx, y + dy) end end
  return count - cell(x, y)
end
local function fate(x, y)
  local n = neighbours(x, y)
  return (n == 3 or n == 2 and cell(x, y) == 1) and 1 or 0
end
local function generation()
  local rows = {}
  for y = 1, size do
    rows[y] = {}
    for x = 1, size do rows[y][x] = fate(x, y) end
  end
  grid = rows
end
local function population()
  local count = 0
  for _, row in ipairs(grid) do for _, alive in ipairs(row) do count = count + alive end end
  return count
end
local total = 0
for _ = 1, 400 do generation(); total = total + population() end
print(total)
