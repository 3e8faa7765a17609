local function meld(a, b)
  if not a then return b end
  if not b then return a end
  if b.time < a.time then return meld(b, a) end
  a.left, a.right = meld(a.right, b), a.left
  return a
end
local Agenda = {}
Agenda.__index = Agenda
function Agenda:add(time, machine) self.root = meld(self.root, {time = time, machine = machine}) end
function Agenda:take()
  local first = self.root
  self.root = meld(first.left, first.right)
  return first
end
local Machine = {}
Machine.__index = Machine
function Machine.new(period) return setmetatable({period = period, state = "idle"}, Machine) end
function Machine:advance()
  if self.state == "idle" then self.state = "working"; return self.period end
  if self.state == "working" then self.state = "cooling"; return 30 end
  self.state = "idle"
  return 7
end

local agenda, now = setmetatable({}, Agenda), 0
for i = 1, 200 do agenda:add(i, Machine.new(50 + i * 3)) end
for _ = 1, 220000 do
  local event = agenda:take()
  now = event.time
  agenda:add(now + event.machine:advance(), event.machine)
end
print(now)
