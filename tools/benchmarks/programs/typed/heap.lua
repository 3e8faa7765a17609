local seed = 1
local function random() seed = (seed * 75 + 74) % 65537 return seed end
local heap = {}
local function add(job)
  local i = #heap + 1
  heap[i] = job
  while i > 1 do
    local above = math.floor(i / 2)
    if heap[i].due >= heap[above].due then break end
    heap[i], heap[above] = heap[above], heap[i]
    i = above
  end
end
local function sink(i)
  while true do
    local below = i * 2
    if below < #heap and heap[below + 1].due < heap[below].due then below = below + 1 end
    if below > #heap or heap[below].due >= heap[i].due then return end
    heap[i], heap[below] = heap[below], heap[i]
    i = below
  end
end
local function take()
  local first, last = heap[1], table.remove(heap)
  if #heap > 0 then heap[1] = last sink(1) end
  return first
end
local total = 0
for _ = 1, 80 do
  for id = 1, 2000 do add({ id = id, due = random() }) end
  for i = 1, 2000 do total = (total + i * take().id) % 1000003 end
end
print(total)
