let result = 0n;
let b = 1n;
for (let i = 0; i < 300000; i++) [result, b] = [b, result + b];
console.log(result.toString());
