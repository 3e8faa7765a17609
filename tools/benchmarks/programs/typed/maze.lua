local seed = 1
local function random() seed = (seed * 75 + 74) % 65537 return seed end
local function is_edge(place) return place < 100 or place >= 9900 or place % 100 == 0 end
local grid = {}
for place = 0, 9999 do grid[place] = (is_edge(place) or random() % 4 == 0) and "#" or "." end
local function visit(steps, queue, place, distance)
  if grid[place] == "." and steps[place] < 0 then
    steps[place] = distance
    queue[#queue + 1] = place
  end
end
local function explore(start)
  local steps, queue, head, distance = {}, { start }, 0, 0
  for place = 0, 9999 do steps[place] = -1 end
  steps[start] = 0
  while head < #queue do
    head = head + 1
    local place = queue[head]
    distance = steps[place] + 1
    visit(steps, queue, place - 1, distance)
    visit(steps, queue, place + 1, distance)
    visit(steps, queue, place - 100, distance)
    visit(steps, queue, place + 100, distance)
  end
  return head + distance
end
local total = 0
for i = 1, 80 do total = total + explore(i % 50 + 5025) end
print(total)
