local function sawtooth(step)
  local phase = 0
  return function()
    phase = phase + step
    if phase > 1 then phase = phase - 2 end
    return phase
  end
end
local function gain(factor) return function(x) return x * factor end end
local function smooth(rate)
  local level = 0
  return function(x) level = level + (x - level) * rate; return level end
end
local function clip(limit)
  return function(x) if x > limit then return limit elseif x < -limit then return -limit else return x end end
end
local low, high = sawtooth(0.013), sawtooth(0.047)
local effects = {gain(1.5), smooth(0.2), clip(0.9), smooth(0.5), gain(0.8)}
local energy = 0
for _ = 1, 1000000 do
  local x = low() + high()
  for _, effect in ipairs(effects) do x = effect(x) end
  energy = energy + x * x
end
print(math.floor(energy))
