// Calls IMP from JavaScript. The names that a program uses are copied in from the polyglot bindings.
const sort = `
  swaps = 0;
  for (i = 1; i < len(a); i++) {
    for (j = i; j > 0 and a[j - 1] > a[j]; j--) { t = a[j]; a[j] = a[j - 1]; a[j - 1] = t; swaps++; }
  }`;
Polyglot.export("a", [31, 4, 15, 9, 26]);
const memory = Polyglot.eval("imp", sort);
console.log(`${Array.from(memory.a).join(" ")}, in ${memory.swaps} swaps`);

Polyglot.export("n", 2n ** 64n);
console.log(String(BigInt(Polyglot.eval("imp", "square = n * n").square)));

try {
  Polyglot.eval("imp", "x = a[5]");
} catch (error) {
  console.log(`${error.kind}: ${error.reason}`);
}
