local seed = 1
local function draw(limit) seed = (seed * 75 + 74) % 65537; return seed % limit end
local count, towns = 400, {}
for i = 1, count do towns[i] = {distance = 0, queued = false, roads = {}} end
for _, town in ipairs(towns) do
  for i = 1, 4 do town.roads[i] = {to = towns[draw(count) + 1], miles = draw(90) + 10} end
end
local function explore(start)
  for _, town in ipairs(towns) do town.distance = 9999 end
  start.distance = 0
  local queue = {start}
  while #queue > 0 do
    local here = table.remove(queue, 1)
    here.queued = false
    for _, way in ipairs(here.roads) do
      local there, distance = way.to, here.distance + way.miles
      if distance < there.distance then
        there.distance = distance
        if not there.queued then there.queued = true; queue[#queue + 1] = there end
      end
    end
  end
end
local total = 0
for i = 0, 999 do
  explore(towns[i % count + 1])
  for _, town in ipairs(towns) do total = total + town.distance end
end
print(total)
