local function speed(shot) return math.sqrt(shot.vx * shot.vx + shot.vy * shot.vy) end
local function step(shot)
  local drag = speed(shot) * 0.002
  shot.vx = shot.vx - shot.vx * drag * 0.01
  shot.vy = shot.vy - (shot.vy * drag + 9.81) * 0.01
  shot.x = shot.x + shot.vx * 0.01
  shot.y = shot.y + shot.vy * 0.01
end
local function range(angle)
  local shot = {vx = math.cos(angle) * 60, vy = math.sin(angle) * 60, x = 0, y = 0}
  repeat step(shot) until shot.y <= 0
  return shot.x
end
local total = 0
for i = 1, 6000 do total = total + range(i / 6000 * 1.5) end
print(math.floor(total))
