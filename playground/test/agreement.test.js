// The page gives what the command gives. IMP names another build of that than the JVM's.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";
import { imp as executable, launch } from "./browser.js";

const root = fileURLToPath(new URL("../..", import.meta.url));
const user = await launch("chromium");
await user.open();
after(() => user.close());

const ask = (request) =>
  user.run(async (it) => {
    let printed = "";
    const answer = await (window.engine ??= new ImpEngine()).ask(it, (text) => (printed += text));
    return { answer, printed };
  }, request);

async function compare(code, flags, input) {
  const imp = (...args) =>
    spawnSync(executable, [...args, ...flags, `-e=${code}`], { input, encoding: "utf8", maxBuffer: 1 << 28 });
  const request = { code, input, flags: flags.join("\n") };
  const { answer, printed } = await ask({ question: "run", ...request });
  const run = imp("run");
  const { error, memory } = answer;
  assert.equal(printed + (error ? "" : memory.map((it) => `${it}\n`).join("")), run.stdout);
  assert.equal(
    error && `${error.line}:${error.column}: ${error.kind}`,
    /^<code>:(\d+:\d+: [A-Z]\w+):/m.exec(run.stderr)?.[1],
  );
  for (const question of error?.kind === "SyntaxError" ? [] : ["trace", "tree"]) {
    const data = /type="application\/json">(.*?)<\/script>/s.exec(imp(question, "--format", "html").stdout);
    const { steps, problem } = data ? JSON.parse(data[1]) : {};
    const shown = (await ask({ question, ...request })).answer;
    assert.deepEqual({ steps: shown.steps, problem: shown.problem }, { steps, problem });
  }
  return answer;
}

for (const folder of [
  "examples",
  "examples/dialects",
  "examples/proofs",
  "examples/choice",
  "launcher/src/test/programs",
]) {
  for (const name of readdirSync(join(root, folder)).filter((it) => /\.(imp|pure|txt)$/.test(it))) {
    const file = join(root, folder, name);
    const input = file.replace(/\.\w+$/, ".in");
    const flags = name.endsWith(".pure") ? ["--dialect=impure"] : name === "rcl.txt" ? ["--dialect=rcl"] : [];
    test(`${folder}/${name}`, async () => {
      const { stepCount } = await compare(
        readFileSync(file, "utf8"),
        flags,
        existsSync(input) ? readFileSync(input, "utf8") : "",
      );
      // The page takes a few hundred thousand steps a second, and an example in its menu should answer at once.
      if (folder.startsWith("examples")) assert.ok(stepCount < 150_000, `${stepCount} steps`);
    });
  }
}

test("what the browser has its own code for", async () => {
  await compare(
    "e\u0301 = 2^62; x = é * é * -é; y = x / (2^64 + 7); z = -x % 10^20; n = 3^500 / 7^90; 变 = 1; print x, 变;",
    [],
    "",
  );
  await compare(
    "read x; y = x * x * x; z = y / -7; w = 3^n;",
    ["--integers=int64", "--division=truncate", "--set=n=99"],
    "123456789012",
  );
  await compare("x = 1; y = x § 2;", [], "");
});

test("outcomes and analyses", async () => {
  const json = (...args) => JSON.parse(spawnSync(executable, [...args, "--format=json"]).stdout);
  const peterson = readFileSync(join(root, "examples/choice/peterson.imp"), "utf8");
  for (const code of [peterson, "x = 0; { x = 1 / x; } par { x = 1; } par { await x == 1; assert x == 1; x = 0; }"]) {
    const { answer } = await ask({ question: "explore", code });
    assert.deepEqual(
      answer.outcomes.map((it) => [it.choices, it.fails]),
      json("explore", `-e=${code}`).outcomes.map((it) => [it.choices, !!it.error]),
    );
  }
  const sort = join(root, "examples/sort.imp");
  for (const name of ["intervals", "live", "reaching", "available", "busy", "signs", "constants", "octagons"]) {
    const flags = `--analysis=${name}`;
    const { rounds, equations } = (await ask({ question: "analyze", code: readFileSync(sort, "utf8"), flags })).answer;
    const expected = json("analyze", "--steps", flags, sort);
    assert.deepEqual(
      [equations, rounds.map((it) => it.rows.map(({ label, entry, exit }) => ({ label, entry, exit })))],
      [expected.equations, expected.rounds.map((it) => it.blocks)],
    );
  }
});

test("the hints, which TeaVM's own regular expressions find", async () => {
  for (const code of [
    "for é in range(3):\n  print(é)",
    "if x = 1 { skip }",
    "int[] a = {1, 2};",
    "x := 1; par\nskip",
    "// imp: --bodies x\n",
    "а = 1; b = a;",
  ]) {
    const { diagnostics } = JSON.parse(spawnSync(executable, ["check", "--format", "json", `-e=${code}`]).stdout);
    const { answer } = await ask({ question: "check", code });
    assert.notEqual(diagnostics.length, 0);
    assert.deepEqual(
      answer.problems.map((it) => [it.reason, it.hint].filter(Boolean).join("; ")),
      diagnostics.map((it) => [it.message, it.hint].filter(Boolean).join("; ")),
    );
  }
});
