import assert from "node:assert/strict";
import { statSync } from "node:fs";
import { after, test } from "node:test";
import { address, launch, open } from "./browser.js";

const browser = await launch();
after(() => browser.close());

const shows = (page, selector, text) =>
  page.waitForFunction(
    (at, part) => document.querySelector(at)?.textContent.includes(part),
    { polling: 50 },
    selector,
    text,
  );

async function chord(page, modifier, key) {
  await page.keyboard.down(modifier);
  await page.keyboard.press(key);
  await page.keyboard.up(modifier);
}

/** Nothing here uses the mouse. */
async function tabTo(page, selector) {
  for (let i = 0; !(await page.evaluate((it) => document.activeElement.matches(it), selector)); i++) {
    assert.ok(i < 80, `the tab key never gets to ${selector}`);
    await page.keyboard.press("Tab");
  }
}

async function press(page, selector) {
  await tabTo(page, selector);
  await page.keyboard.press("Enter");
}

async function type(page, program) {
  await tabTo(page, ".cm-content");
  await chord(page, "Control", "a");
  await page.keyboard.type(program);
}

test("the page is under 2 MB", () => assert.ok(statSync(address).size < 2_000_000));

test("a program is typed, mended, run, stepped and shared, by keyboard alone", async () => {
  const { page, faults } = await open(browser);
  await type(page, "read n\nwhile n > 0 { print n; n-- }");
  await shows(page, "#problems", "add the missing `;`");
  await page.waitForSelector(".cm-lintPoint-error, .cm-lintRange-error");
  await press(page, "#problems .fix");
  await page.waitForSelector("#problems:empty");
  await tabTo(page, "#input");
  await page.keyboard.type("2");
  await press(page, "#run");
  await shows(page, "#variables", "n = 0");
  assert.equal(await page.$eval("#transcript", (it) => it.textContent), "2\n1\n");

  await press(page, "#show-trace");
  await shows(page, "#position", "step 0 of");
  await page.keyboard.press("End");
  await shows(page, "#condition", "0 > 0, which is false");
  await page.keyboard.press("ArrowLeft");
  await shows(page, "#position", "step 12 of 13");
  await page.keyboard.press("Home");
  await tabTo(page, ".number");
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await shows(page, "#condition", "2 > 0, which is true");
  await press(page, "#link");
  await shows(page, "#position", "the link is");

  const shared = await open(browser, await page.evaluate(() => location.href));
  await shows(shared.page, "#position", "step 3 of 13");
  await shows(shared.page, ".cm-content", "read n;");
  await press(shared.page, "#show-tree");
  await shows(shared.page, "#tree", "[seq]");
  assert.deepEqual([...faults, ...shared.faults], []);
});

test("an endless loop is stopped, and the next run works", async () => {
  const { page, faults } = await open(browser);
  await type(page, 'print "started"; while True { skip }');
  await chord(page, "Control", "Enter");
  await shows(page, "#transcript", "started");
  await type(page, "x = ");
  await shows(page, "#problems", "expected an expression");
  await press(page, "#stop");
  await shows(page, "#status", "Stopped");
  await type(page, "x=6*7");
  await press(page, "#format");
  await shows(page, ".cm-content", "x = 6 * 7");
  await press(page, "#run");
  await shows(page, "#variables", "x = 42");
  assert.deepEqual(faults, []);
});

test("what a link holds is only ever text", async () => {
  const markup = "</script><img id=injected src=x>";
  const link = new URLSearchParams({
    code: `print "${markup}"; // ${markup}`,
    input: markup,
    dialect: markup,
    view: "trace",
    step: 1,
  });
  const { page, faults } = await open(browser, `${address.href}#${link}`);
  await shows(page, "#output", markup);
  assert.equal(await page.$("#injected"), null);
  await page.setViewport({ width: 390, height: 800 });
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
  assert.deepEqual(faults, []);
});
