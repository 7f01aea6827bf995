result, b = 0, 1
for _ in range(300000):
    result, b = b, result + b
print(result)
