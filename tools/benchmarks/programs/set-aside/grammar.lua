local function link(text, next) return {text = text, next = next} end

local function word(text)
  return function(input) if input and input.text == text then return {text = text, rest = input.next} end end
end
local function either(first, second)
  return function(input) return first(input) or second(input) end
end
local function both(first, second)
  return function(input)
    local left = first(input)
    local right = left and second(left.rest)
    return right and {text = "(" .. left.text .. " " .. right.text .. ")", rest = right.rest}
  end
end

local noun = either(word("cat"), either(word("dog"), word("bird")))
local adjective = either(word("old"), word("grey"))
local any_thing
local function thing(input) return any_thing(input) end
any_thing = either(noun, both(adjective, thing))
local phrase = both(either(word("the"), word("a")), thing)
local sentence = both(phrase, either(both(word("sees"), phrase), word("sleeps")))

local function subject(adjectives, name, rest)
  local words = link(name, rest)
  for _ = 1, adjectives do words = link("grey", words) end
  return link("a", words)
end

local understood, repeated, last = 0, 0, ""
for _ = 1, 24000 do
  for adjectives = 0, 4 do
    local ending = link("sleeps")
    if adjectives > 1 then ending = link("sees", subject(4 - adjectives, "bird")) end
    if adjectives == 3 then ending = link("sings") end
    local match = sentence(subject(adjectives, "dog", ending))
    if match then
      understood = understood + 1
      if match.text == last then repeated = repeated + 1 end
      last = match.text
    end
  end
end
print(understood - repeated)
print(last)
