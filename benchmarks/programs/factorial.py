result = 1
for i in range(2, 20001):
    result *= i
print(result)
