local seed = 1
local function draw(limit) seed = (seed * 75 + 74) % 65537; return seed % limit end
local picture = {}
for i = 1, 200 do
  local strokes = {}
  for j = 1, 30 do
    local place = draw(4) + 1
    strokes[j] = (".#o+"):sub(place, place):rep(draw(12) + 1)
  end
  picture[i] = table.concat(strokes)
end
local function encode(row)
  local code, last, count = "", row:sub(1, 1), 0
  for i = 1, #row do
    local mark = row:sub(i, i)
    if mark == last then count = count + 1 else code, last, count = code .. count .. last, mark, 1 end
  end
  return code .. count .. last
end
local function decode(code)
  local row, count = "", 0
  for i = 1, #code do
    local mark = code:sub(i, i)
    if mark >= "0" and mark <= "9" then
      count = count * 10 + tonumber(mark)
    else
      row, count = row .. mark:rep(count), 0
    end
  end
  return row
end
local function saving(row)
  local code = encode(row)
  return decode(code) == row and #row - #code or 0
end
local total = 0
for _ = 1, 85 do
  for _, row in ipairs(picture) do total = total + saving(row) end
end
print(total)
