let result = 1n;
for (let i = 2n; i <= 20000n; i++) result *= i;
console.log(result.toString());
