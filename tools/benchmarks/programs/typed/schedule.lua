local seed = 1
local function roll(sides) seed = (seed * 75 + 74) % 65537 return seed % sides end
local function plan(size)
  local tasks = {}
  for i = 0, size - 1 do
    local task = { hours = roll(9) + 1, start = 0, waiting = 0, seen = false, followers = {} }
    if i > 0 then
      for _ = 1, 3 do
        table.insert(tasks[roll(i) + 1].followers, task)
        task.waiting = task.waiting + 1
      end
    end
    table.insert(tasks, task)
  end
  return tasks
end
local function finish_time(first)
  local ready, latest = { first }, 0
  while #ready > 0 do
    local task = table.remove(ready, 1)
    local done = task.start + task.hours
    if done > latest then latest = done end
    for _, follower in ipairs(task.followers) do
      if done > follower.start then follower.start = done end
      follower.waiting = follower.waiting - 1
      if follower.waiting == 0 then table.insert(ready, follower) end
    end
  end
  return latest
end
local function affected(first)
  local stack, count = { first }, 0
  while #stack > 0 do
    local task = table.remove(stack)
    if not task.seen then
      task.seen, count = true, count + 1
      for _, follower in ipairs(task.followers) do table.insert(stack, follower) end
    end
  end
  return count
end
local total = 0
for _ = 1, 100 do
  local tasks = plan(1000)
  total = total + finish_time(tasks[1]) + affected(tasks[11])
end
print(total)
