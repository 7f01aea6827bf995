// Serves the built page, and runs a file's tests in each browser. BROWSERS=firefox,webkit chooses among them,
// and PATIENCE is how many seconds a test waits for the page.
import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { after, afterEach, before, describe } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { drivers } from "./drivers.js";

export const built = new URL("../target/playground.html", import.meta.url);
export const imp = process.env.IMP ?? fileURLToPath(new URL("../../imp", import.meta.url));
export const SIZES = { phone: [390, 800], laptop: [1366, 700], projector: [1920, 1080] };

/** It notes each error of the page's scripts, and each request that the page's policy has had to refuse. */
const WATCH = `<script>
  window.faults = [];
  addEventListener("error", (event) => faults.push(event.message));
  addEventListener("unhandledrejection", (event) => faults.push(String(event.reason)));
  addEventListener("securitypolicyviolation", (event) => faults.push(event.blockedURI));
</script>`;

const pages = new Map([
  ["/empty", "<!DOCTYPE html><head></head>"],
  ["/", readFileSync(built, "utf8")],
]);
const server = createServer((request, response) => {
  response.setHeader("Content-Type", "text/html; charset=utf-8");
  response.end(pages.get(request.url)?.replace("</head>", `${WATCH}</head>`));
}).listen(0, "127.0.0.1");
await once(server.unref(), "listening");
export const origin = `http://127.0.0.1:${server.address().port}`;

/** Gives the address of one more page. */
export function serve(html) {
  pages.set(`/${pages.size}`, html);
  return `${origin}/${pages.size - 1}`;
}

/** What a test does with a browser. */
function userOf(driver) {
  const user = {
    ...driver,
    /** Runs a function in the page. Its arguments and its result go as JSON. */
    run: async (action, ...args) =>
      JSON.parse(
        await driver.evaluate(
          `Promise.resolve((${action})(...${JSON.stringify(args)})).then((it) => JSON.stringify(it ?? null))`,
        ),
      ),
    async until(condition, ...args) {
      // A page that is being left cannot answer.
      for (
        const end = Date.now() + (Number(process.env.PATIENCE) || 60) * 1000;
        !(await user.run(condition, ...args).catch(() => false));
        await sleep(25)
      ) {
        if (Date.now() > end)
          assert.fail(
            `never true: ${condition} of ${args}\n${await user.run(() => document.body.innerText.replace(/\s+/g, " ").slice(0, 2000))}`,
          );
      }
    },
    texts: (selector) =>
      user.run(
        (at) => [...document.querySelectorAll(at)].filter((it) => it.checkVisibility()).map((it) => it.textContent),
        selector,
      ),
    sees: (selector, text = "") =>
      user.until(
        (at, part) =>
          [...document.querySelectorAll(at)].some((it) => it.checkVisibility() && it.textContent.includes(part)),
        selector,
        text,
      ),
    /** Firefox ends a visit too soon if the old page rewrites its address meanwhile, as the stepper does after a step. */
    async visit(url) {
      await driver.visit(url);
      await user.until(
        (path) => location.pathname === path && document.readyState === "complete",
        new URL(url).pathname,
      );
    },
    /** Loads a page afresh, with an empty storage. */
    async load(url) {
      await user.visit(`${origin}/empty`);
      await user.run(() => localStorage.clear());
      await user.visit(url);
    },
    /** Opens the playground by a link. */
    async open(fields) {
      await user.load(`${origin}/${fields ? `#${new URLSearchParams(fields)}` : ""}`);
      await user.sees(fields?.view ? "output" : "#status", fields?.view ? " " : "Press Run");
    },
    async reload() {
      await user.run(() => void ((window.isOld = true), setTimeout(() => location.reload())));
      await user.until(() => !window.isOld && !!document.querySelector(".cm-content"));
    },
    back: () => user.run(() => history.back()),
    /** Sets a menu, or pastes into a field. */
    fill: (selector, value) =>
      user.run(
        (at, text) => {
          const control = Object.assign(document.querySelector(at), { value: text });
          for (const type of ["input", "change"]) control.dispatchEvent(new Event(type, { bubbles: true }));
        },
        selector,
        value,
      ),
    async tabTo(selector) {
      for (let i = 0; !(await user.run((it) => document.activeElement.matches(it), selector)); i++) {
        assert.ok(i < 60, `the tab key never gets to ${selector}`);
        // Past either end of the page, the focus would go to the browser's own controls.
        const isBehind = await user.run(
          (it) =>
            !!(
              document.activeElement.compareDocumentPosition(document.querySelector(it)) &
              Node.DOCUMENT_POSITION_PRECEDING
            ),
          selector,
        );
        await (isBehind ? driver.press("Shift", "Tab") : driver.press("Tab"));
      }
    },
    async activate(selector) {
      await user.tabTo(selector);
      await driver.press("Enter");
    },
    async write(program) {
      await user.tabTo(".cm-content");
      await driver.press("Control", "a");
      await driver.type(program);
    },
    /** Those of the selectors whose element is not wholly inside the window and inside each box that scrolls it. */
    outOfView: (...selectors) =>
      user.run(
        (all) =>
          all.filter((selector) => {
            const part = document.querySelector(selector);
            const { left, top, right, bottom, width } = part.getBoundingClientRect();
            const boxes = [{ left: 0, top: 0, right: innerWidth, bottom: innerHeight }];
            for (let at = part.parentElement; at; at = at.parentElement)
              if (getComputedStyle(at).overflowY !== "visible") boxes.push(at.getBoundingClientRect());
            return (
              !width ||
              boxes.some(
                (it) => left < it.left - 1 || top < it.top - 1 || right > it.right + 1 || bottom > it.bottom + 1,
              )
            );
          }),
        selectors,
      ),
  };
  return user;
}

export async function launch(name) {
  assert.ok(drivers[name].path, `${name} is not installed; BROWSERS can leave it out`);
  return userOf(await drivers[name].start(drivers[name].path));
}

export function inEachBrowser(define, names = Object.keys(drivers)) {
  for (const name of names.filter((it) => (process.env.BROWSERS ?? it).includes(it))) {
    describe(name, () => {
      const user = {};
      before(async () => {
        Object.assign(user, await launch(name));
        await user.resize(...SIZES.laptop);
      });
      afterEach(async () => assert.deepEqual(await user.run(() => window.faults ?? []), []));
      after(() => user.close?.());
      define(user, name);
    });
  }
}
