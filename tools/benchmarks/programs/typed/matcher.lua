local text = ("mail ann@example.org or bob42@mail.test.net, pay 12.50 by 2031 at shop@home today "):rep(100)
local function one_of(letters)
  return function(i) return i <= #text and letters:find(text:sub(i, i), 1, true) and i + 1 or -1 end
end
local function both(f, g)
  return function(i)
    local after = f(i)
    return after >= 0 and g(after) or after
  end
end
local function either(f, g)
  return function(i)
    local after = f(i)
    return after >= 0 and after or g(i)
  end
end
local function many(f)
  return function(i)
    local after = f(i)
    while after >= 0 do i, after = after, f(after) end
    return i
  end
end
local function some(f) return both(f, many(f)) end
local letter, digit, dot = one_of("abcdefghijklmnopqrstuvwxyz"), one_of("0123456789"), one_of(".")
local name = some(either(letter, digit))
local address = both(both(both(name, one_of("@")), name), some(both(dot, name)))
local price = both(both(some(digit), dot), some(digit))
local function matched(pattern)
  local place, count = 1, 0
  while place <= #text do
    local after = pattern(place)
    if after < 0 then place = place + 1 else count, place = count + after - place, after end
  end
  return count
end
local total = 0
for _ = 1, 80 do total = total + matched(either(address, price)) end
print(total)
