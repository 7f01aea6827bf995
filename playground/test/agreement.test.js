// The page gives what the JVM build gives.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";
import { launch, open } from "./browser.js";

const root = fileURLToPath(new URL("../..", import.meta.url));
const browser = await launch();
const { page } = await open(browser);
after(() => browser.close());

const ask = (request) =>
  page
    .evaluate(async (it) => {
      let printed = "";
      const answer = await (window.engine ??= new ImpEngine()).ask(it, (text) => (printed += text));
      return JSON.stringify({ answer, printed });
    }, request)
    .then(JSON.parse);

async function compare(code, flags, input) {
  const imp = (...args) =>
    spawnSync(join(root, "imp"), [...args, ...flags, `-e=${code}`], { input, encoding: "utf8", maxBuffer: 1 << 28 });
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
}

for (const folder of ["examples", "examples/dialects", "examples/proofs", "launcher/src/test/programs"]) {
  for (const name of readdirSync(join(root, folder)).filter((it) => /\.(imp|pure|txt)$/.test(it))) {
    const file = join(root, folder, name);
    const input = file.replace(/\.\w+$/, ".in");
    const flags = name.endsWith(".pure") ? ["--dialect=impure"] : name === "rcl.txt" ? ["--dialect=rcl"] : [];
    test(`${folder}/${name}`, () =>
      compare(readFileSync(file, "utf8"), flags, existsSync(input) ? readFileSync(input, "utf8") : ""));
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

test("the hints, which TeaVM's own regular expressions find", async () => {
  for (const code of [
    "for é in range(3):\n  print(é)",
    "if x = 1 { skip }",
    "int[] a = {1, 2};",
    "x := 1; par\nskip",
    "// imp: --bodies x\n",
    "а = 1; b = a;",
  ]) {
    const { diagnostics } = JSON.parse(
      spawnSync(join(root, "imp"), ["check", "--format", "json", `-e=${code}`]).stdout,
    );
    const { answer } = await ask({ question: "check", code });
    assert.notEqual(diagnostics.length, 0);
    assert.deepEqual(
      answer.problems.map((it) => it.message),
      diagnostics.map((it) => [it.message, it.hint].filter(Boolean).join("; ")),
    );
  }
});
