// Typing, running and sharing.
import assert from "node:assert/strict";
import { readFileSync, statSync } from "node:fs";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { built, inEachBrowser, origin, serve } from "./browser.js";

test("the page is under 2 MB", () => assert.ok(statSync(built).size < 2_000_000));

inEachBrowser((user) => {
  const chosen = (name) => user.run((it) => document.querySelector(`[name=${it}]`).selectedOptions[0].text, name);

  test("a program is typed, mended, run and stepped, by keyboard alone", async () => {
    await user.open();
    await user.write("read n\nwhile n > 0 { print n; n-- }");
    await user.sees("#problems", "add the missing `;`");
    await user.sees(".cm-lintPoint-error, .cm-lintRange-error");
    await user.until(() => !document.querySelector(".fix").disabled);
    await user.activate("#problems .fix");
    await user.until(() => !!document.querySelector("#problems:empty"));
    await user.tabTo("#input");
    await user.type("2");
    await user.press("Control", "Enter");
    await user.sees("#variables", "n = 0");
    assert.deepEqual(await user.texts("#transcript"), ["2\n1\n"]);

    await user.activate("#show-trace");
    await user.sees("#position", "step 0 of");
    await user.press("End");
    await user.sees("#condition", "0 > 0, which is false");
    await user.press("Home");
    await user.tabTo(".number");
    await user.press("ArrowDown");
    await user.press("Enter");
    await user.sees("#condition", "2 > 0, which is true");
    await user.press("Escape");
    await user.sees(".cm-focused");
  });

  test("a draft outlives a reload, an example, a link and Back", async () => {
    await user.open({ code: "shared = 1;" });
    await user.write("mine = 7;");
    await user.fill("#input", "5");
    await user.reload();
    await user.sees(".cm-content", "mine = 7;");
    assert.equal(await user.run(() => byId("input").value), "5");
    await user.fill("#examples", "example primes");
    await user.until(() => !document.querySelector(".cm-content").textContent.includes("mine"));
    await user.back();
    await user.sees(".cm-content", "mine = 7;");
    await user.click("#show-trace");
    await user.sees("#position");
    await user.back();
    await user.sees(".cm-content", "mine = 7;");

    await user.visit(`${origin}/empty`);
    await user.visit(`${origin}/#code=theirs`);
    await user.sees(".cm-content", "theirs");
    await user.write("other = 8;");
    await user.fill(
      "#examples",
      await user.run(() => [...byId("drafts").children].find((it) => it.text === "mine = 7;").value),
    );
    await user.sees(".cm-content", "mine = 7;");
  });

  test("a menu shows what is in force, and why", async () => {
    await user.open({ code: "// imp: --integers natural\nx = 1 - 2;" });
    await user.until(() => document.querySelector("[name=integers]").options[0].text);
    assert.deepEqual([await chosen("integers"), await chosen("division")], ["natural (first line)", "floor (default)"]);
    await user.fill("[name=integers]", "exact");
    await user.sees("#overridden", "the menu overrides natural in the first line");
    await user.click("#run");
    await user.sees("#variables", "x = -1");

    await user.fill("#examples", "example fdint");
    await user.until(() => byId("detected").text === "fdint (first line)");
    await user.write("while x < 3 do x := x + 1");
    await user.until(() => byId("dialect").selectedOptions[0].text === "while (detected)");
  });

  test("a run-time error is marked, and an edit makes it stale", async () => {
    await user.open({ code: "total = 1; print totl;" });
    await user.click("#run");
    await user.sees("#failure", "UndeclaredVariable");
    assert.deepEqual(await user.texts(".cm-content .failure"), ["totl"]);
    await user.click(".cm-content");
    await user.type(" ");
    await user.sees("#status", "Out of date");
    assert.deepEqual(await user.texts(".failure, #failure button"), []);
  });

  test("Stop ends a run, whether or not it prints", async () => {
    await user.open({ code: "while true { for (i = 0; i < 20; i++) { skip; } print 1; }" });
    await user.click("#run");
    await user.sees("#save-output");
    assert.ok((await user.texts("#transcript"))[0].length < 30_000);
    await user.click("#stop");
    await user.sees("#status", "Stopped");
    await user.write('print "started"; while true { skip }');
    await user.click("#run");
    await user.sees("#transcript", "started");
    await user.write("x = ");
    await user.sees("#problems", "expected an expression");
    await user.click("#stop");
    await user.sees("#status", "Stopped");
    // WebKit lets a worker that has been ended run on, until it calls JavaScript.
    for (let tries = 0, before = -Infinity; user.ticks && user.ticks() - before > 5; await sleep(500)) {
      assert.ok(tries++ < 40, "the browser is still busy");
      before = user.ticks();
    }
    await user.write("x=6*7");
    await user.click("#run");
    await user.sees("#variables", "x = 42");
  });

  test("a hint names the page's controls", async () => {
    await user.open({ code: "y = n;" });
    await user.click("#run");
    await user.sees("#failure", "or with “Variables” under Options");
    await user.write("i = 0; while true { i++ }");
    await user.fill("[name=max-steps]", "50");
    await user.click("#show-tree");
    await user.sees("#failure", "“Most steps: 500” under Options");
    await user.fill("[name=max-states]", "20");
    await user.click("#show-explore");
    await user.sees("#status", "raise “Most states” under Options");
    await user.click("#show-trace");
    await user.sees("#position");
    await user.press("End");
    await user.sees("#problem", "“Most steps: 500” under Options");
  });

  test("pasted input may have any spaces", async () => {
    await user.open({ code: "read a; read b; c = a + b + n;", input: "1\u00a0\u22122\u200b", set: "n\u00a0=\u00a010" });
    await user.click("#run");
    await user.sees("#variables", "c = 9");
  });

  test("Format leaves the cursor in its place", async () => {
    await user.open({ code: "" });
    await user.write("if 1<2 {x=12}");
    await user.press("ArrowLeft");
    await user.press("ArrowLeft");
    await user.click("#format");
    await user.sees(".cm-content", "x = 12");
    await user.type("0");
    await user.sees(".cm-content", "x = 102");
  });

  test("an old browser is told which versions will do", async () => {
    for (const flaw of [
      "delete window.DecompressionStream",
      "Response.prototype.arrayBuffer = async () => new ArrayBuffer(8)",
    ]) {
      await user.load(serve(readFileSync(built, "utf8").replace("<body>", `<body><script>${flaw}</script>`)));
      await user.sees("#too-old", "Firefox 131");
    }
    await user.open();
    assert.deepEqual(await user.texts("#too-old"), []);
  });

  test("a link of the first release opens the same program, options, input and step", async () => {
    await user.load(
      `${origin}/#dialect=while&input=7&set=n%3D3&integers=natural&division=truncate&bodies=greedy&rules=nielson&hide-skips=on` +
        "&notes=on&no-contracts=on&code=read+x%3B+y+%3A%3D+n+-+x%3B+z+%3A%3D+1&view=trace&step=2",
    );
    await user.sees("#position", "step 2 of 3");
    assert.deepEqual(await user.texts("#memory tr"), ["n3", "x7", "y0"]);
    assert.equal(
      await user.run(() =>
        String(new URLSearchParams([...new FormData(byId("controls"))].filter((it) => it[1]).sort())),
      ),
      "bodies=greedy&dialect=while&division=truncate&hide-skips=on&input=7&integers=natural&no-contracts=on&notes=on&rules=nielson&set=n%3D3",
    );
  });

  test("what a link holds is only ever text", async () => {
    const markup = "</script><img id=injected src=x>";
    await user.open({
      code: `print "${markup}"; // ${markup}`,
      input: markup,
      dialect: markup,
      view: "trace",
      step: 1,
    });
    await user.sees("#output", markup);
    assert.equal(await user.run(() => !!byId("injected")), false);
  });

  test("an outcome can be stepped through, and an outline is laid out", async () => {
    await user.open({ code: "x := 0; (x := x + 1 par x := 5)" });
    await user.click("#show-explore");
    await user.sees("#status", "2 outcomes");
    assert.deepEqual(await user.texts("#outcomes code"), ["x = 5", "x = 6"]);
    await user.click("#outcomes li:last-child button");
    await user.sees("#position");
    await user.press("End");
    assert.deepEqual(await user.texts("#memory .value"), ["6"]);
    await user.open({ code: "{ x = 1 } y := x + 1 { y = 2 }" });
    await user.click("#show-outline");
    await user.sees("#outline", "|= { x + 1 = 2 }");
  });

  test("an analysis has a graph and a table, which fills round by round", async () => {
    await user.open({ code: "i = 0; while i < 10 { i = i + 1; }" });
    await user.activate("#show-analyze");
    await user.sees("#findings", "[10, 10]");
    assert.equal(await user.run(() => document.querySelectorAll("#arrows path").length), 5);
    await user.press("Home");
    assert.equal((await user.texts("#blocks td")).join(""), "");
    await user.press("ArrowRight");
    await user.press("ArrowRight");
    await user.sees("#round", "widened");
    await user.sees("#blocks .changed", "+∞");
    await user.fill("[name=analysis]", "live");
    await user.sees("#blocks td", "{i}");
    await user.until(() => location.hash.includes("analysis=live"));
  });
});
