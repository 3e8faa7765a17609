a, b, i = 0, 1, 0
while i < 10000000 do
  a, b = b, (a + b) % 1048576
  i = i + 1
end
print(a)
