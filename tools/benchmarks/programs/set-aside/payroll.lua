local function kind(pay)
  local class = {pay = pay}
  class.__index = class
  return function(fields) fields.earned = 0; return setmetatable(fields, class) end
end
local clerk = kind(function(self) return self.salary end)
local fitter = kind(function(self, week)
  local hours = week % 11 + 35
  if hours > 40 then hours = (hours - 40) * 1.5 + 40 end
  return hours * self.rate
end)
local seller = kind(function(self, week) return week % 5 * self.sales * 0.03 + 400 end)
local trainee = kind(function(self, week) return week < self.start and 0 or 250 end)
local function tax(pay)
  if pay > 1000 then return (pay - 1000) * 0.4 + 140 end
  if pay > 300 then return (pay - 300) * 0.2 end
  return 0
end
local function hire(number)
  if number % 4 == 0 then return clerk{salary = number + 900} end
  if number % 3 == 0 then return seller{sales = number * 50} end
  if number % 7 == 0 then return trainee{start = number} end
  return fitter{rate = number % 7 + 15}
end
local staff = {}
for number = 1, 300 do staff[number] = hire(number) end
for week = 1, 33000 do
  for _, person in ipairs(staff) do
    local pay = person:pay(week)
    person.earned = pay - tax(pay) + person.earned
  end
end
local total = 0
for _, person in ipairs(staff) do total = total + person.earned end
print(math.floor(total))
