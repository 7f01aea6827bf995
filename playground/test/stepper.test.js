// The stepper, in the playground and in the pages that `--format html` writes.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import { imp, inEachBrowser, serve, SIZES } from "./browser.js";

const LONG =
  "g = [[1, 20000], [300, 4], [5]];\n" +
  "x = 1;\n".repeat(40) +
  "while x < 30 { if x > 0 { if x > 0 { x = x + 1; } } }";

inEachBrowser((user) => {
  const memory = () => user.texts("#memory > tbody > tr");

  async function written(question, code, step, ...flags) {
    await user.load(
      `${serve(spawnSync(imp, [question, ...flags, "--format=html", `-e=${code}`]).stdout.toString())}#step=${step}`,
    );
    await user.sees("#position", "step");
  }

  test("a matrix has its cells in columns", async () => {
    await user.open({ code: LONG, view: "trace", step: 1 });
    const cells = await user.run(() =>
      [...document.querySelectorAll(".grid .value")]
        .map((it) => it.getBoundingClientRect())
        .map((it) => [Math.round(it.left), Math.round(it.height)]),
    );
    assert.equal(cells.length, 5);
    assert.equal(new Set(cells.map(([left]) => left)).size, 2);
    assert.equal(new Set(cells.map(([, height]) => height)).size, 1);
  });

  test("a change far into an array or a matrix can be seen", async () => {
    await written("trace", "int[5000] a; a[300] = 7; a[4000] = 8; int[50][50] g; g[40][45] = 9;", 0, "--rules=nielson");
    for (const expected of [null, "7", "8", null, "9"]) {
      await user.press("ArrowRight");
      if (!expected) continue;
      assert.deepEqual(await user.texts(".changed"), [expected]);
      assert.deepEqual(await user.outOfView(".changed"), []);
    }
  });

  test("the variable of a let leaves the memory at its end", async () => {
    await written("trace", "let t := 1 in x := t end; y := 2", 2);
    assert.deepEqual(await memory(), ["t1", "x1"]);
    await user.press("End");
    assert.deepEqual(await memory(), ["x1", "y2"]);
  });

  test("a stuck program shows its last step, and then the error", async () => {
    await written("trace", "x = 1; y = x / 0;", 1, "--rules=nielson");
    assert.deepEqual(await user.texts("#rule, #source mark, #problem"), ["x = 1", "assign"]);
    await user.click("#forward");
    await user.sees("#problem", "DivisionByZero");
    assert.deepEqual(await user.texts("#position, #rule, .changed"), ["stuck after step 1", "stuck"]);
  });

  test("each judgment of a tree has its own memory and output", async () => {
    const code = 'function f(n) { print "in"; return n + 1; } x = 1; print f(x); x = x + 5; y = f(x) / 0;';
    await user.open({ code, expressions: "on", view: "tree" });
    const choose = async (start) => {
      const row = (await user.texts(".row span")).findIndex((it) => it.startsWith(start));
      await user.click(`.row:nth-child(${row + 1}) span`);
      await user.sees(".current", start);
    };
    await choose("⟨print f(x),");
    assert.deepEqual(await user.texts("#output"), ["in\n2"]);
    await choose("⟨return");
    assert.deepEqual([await memory(), await user.texts("#output")], [["f", "n1", "top level", "x1"], ["in"]]);
    await choose("⟨x = x + 5,");
    assert.deepEqual(await memory(), ["x1→6"]);
    await choose("⟨x + 5,");
    assert.deepEqual(await memory(), ["x1"]);
    await choose("⟨y = ");
    await user.sees("#problem", "DivisionByZero");
    await user.press("End");
    assert.deepEqual(await user.texts("#problem"), []);
  });

  test("the arrow keys step after any click, and the link follows", async () => {
    await user.open({ code: "a = 1; b = 2; c = 3;", view: "trace" });
    for (const [i, button] of ["#share", "#link", "h1"].entries()) {
      await user.click(button);
      await user.press("ArrowRight");
      await user.until((step) => location.hash.endsWith(`step=${step}`), i + 1);
    }
    await user.press("ArrowRight");
    await user.click("#share");
    await user.load(await user.run(() => location.href));
    await user.sees("#position", "step 4 of");
  });

  test("a tree folds by keyboard", async () => {
    await written("tree", "a = 1; b = 2; c = 3;", 0);
    await user.tabTo("#tree");
    for (const key of ["ArrowDown", "ArrowDown", "Enter"]) await user.press(key);
    assert.equal((await user.texts(".row")).length, 3);
    await user.press("ArrowRight");
    assert.equal((await user.texts(".row")).length, 5);
    await user.activate("#fold");
    assert.equal((await user.texts(".row")).length, 1);
  });

  for (const [name, size] of Object.entries(SIZES)) {
    test(`the layout on a ${name}`, async () => {
      const fitsAcross = async () =>
        assert.ok(await user.run(() => document.documentElement.scrollWidth <= innerWidth));
      await user.resize(...size);
      await user.open({ code: LONG, view: "tree", step: 140 });
      assert.deepEqual(
        await user.outOfView(
          ".current span",
          ".current button",
          ...(name === "phone" ? [] : ["#schema", "#memory", "#source mark"]),
        ),
        [],
      );
      await fitsAcross();
      await user.click("#show-trace");
      await user.sees("#remaining");
      await user.press("End");
      assert.deepEqual(
        await user.outOfView("#forward", "#source mark", "#memory", ...(name === "phone" ? [] : ["#schema"])),
        [],
      );
      await fitsAcross();
      await user.click("#show-analyze");
      await user.sees("#blocks");
      await fitsAcross();
      await user.click("#run");
      await user.sees("#variables");
      assert.deepEqual(await user.outOfView("#run", ".cm-editor", "#status"), []);
      await fitsAcross();
    });
  }
});
