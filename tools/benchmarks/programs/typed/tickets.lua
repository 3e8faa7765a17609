local function class()
  local new = {}
  new.__index = new
  return new
end
local Link, Stamp, Ticket, Queue = class(), class(), class(), class()
function Ticket.new(number, price)
  return setmetatable({ number = number, price = price, stamp = setmetatable({}, Stamp) }, Ticket)
end
function Queue.new()
  local link = setmetatable({}, Link)
  return setmetatable({ first = link, last = link }, Queue)
end
function Queue:add(item)
  local link = setmetatable({ item = item }, Link)
  self.last.next = link
  self.last = link
end
function Queue:take() self.first = self.first.next; return self.first.item end

local queue = Queue.new()
for i = 0, 49 do queue:add(Ticket.new(i, 5)) end
local takings, previous = 0, nil
for i = 0, 400000 - 1 do
  local ticket = queue:take()
  if ticket.stamp ~= previous then takings = takings + ticket.price + i - ticket.number end
  previous = ticket.stamp
  queue:add(Ticket.new(i, 12 - ticket.price))
end
print(takings)
