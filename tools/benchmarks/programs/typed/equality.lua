local items
local function add(value) items = {value = value, next = items} end
local function count(wanted)
  local found, item = 0, items
  while item do
    if item.value == wanted then found = found + 1 end
    item = item.next
  end
  return found
end

local name = "item"
for i = 0, 39 do
  add(i); add(i / 4); add(i < 10); add(nil)
  add("apple"); add("app" .. "ly"); add(name); add(items); add(count)
  name = name .. "s"
end
local total = 0
for _ = 1, 94 do
  local item = items
  while item do total = total + count(item.value); item = item.next end
end
print(total)
