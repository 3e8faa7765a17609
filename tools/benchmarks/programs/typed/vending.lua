local function machine(price)
  local credit, state = 0, "idle"
  local function pay(amount)
    credit = credit + amount
    state = credit >= price and "ready" or "waiting"
    return state
  end
  local function serve(drink)
    if state ~= "ready" then return "no " .. drink end
    credit, state = credit - price, "idle"
    return "hot " .. drink
  end
  return function(message)
    if message == "penny" then return pay(1) end
    if message == "nickel" then return pay(5) end
    return serve(message)
  end
end
local function cycle(first, second, third)
  return function()
    first, second, third = second, third, first
    return third
  end
end

local coin, drink = cycle("penny", "nickel", "penny"), cycle("tea", "coffee", "cocoa")
local teas, refusals = 0, 0
for _ = 1, 100000 do
  local send = machine(4)
  for _ = 1, 10 do
    local wish = drink()
    send(coin())
    local reply = send(wish)
    if reply == "hot tea" then teas = teas + 1 end
    if reply == "no " .. wish then refusals = refusals + 1 end
    if reply == "no cocoa" then coin() end
  end
end
print(teas)
print(refusals)
