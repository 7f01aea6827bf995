// One small interface to three browsers. Puppeteer drives Chromium and Firefox, and WebKit's own WebDriver server drives that.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import puppeteer from "puppeteer-core";

const onPath = (...names) =>
  names.map((name) => spawnSync("sh", ["-c", `command -v ${name}`], { encoding: "utf8" }).stdout.trim()).find(Boolean);

async function byPuppeteer(options) {
  const browser = await puppeteer.launch(options);
  const page = await browser.newPage();
  return {
    visit: (url) => page.goto(url),
    evaluate: (script) => page.evaluate(script),
    resize: (width, height) => page.setViewport({ width, height }),
    click: (selector) => page.click(selector),
    async press(...keys) {
      for (const key of keys) await page.keyboard.down(key);
      for (const key of keys.reverse()) await page.keyboard.up(key);
    },
    type: (text) => page.keyboard.type(text),
    screenshot: () => page.screenshot(),
    close: () => browser.close(),
  };
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

const WEBDRIVER_KEYS = {
  Tab: "\ue004",
  Enter: "\ue006",
  "\n": "\ue006",
  Shift: "\ue008",
  Control: "\ue009",
  Escape: "\ue00c",
  End: "\ue010",
  Home: "\ue011",
  ArrowLeft: "\ue012",
  ArrowUp: "\ue013",
  ArrowRight: "\ue014",
  ArrowDown: "\ue015",
};

async function byWebDriver(executable) {
  const port = await freePort();
  // It has no headless mode, so it gets a display of its own.
  const server = spawn("xvfb-run", ["-a", "-s", "-screen 0 2000x1300x24", executable, `--port=${port}`], {
    stdio: "ignore",
    detached: true,
  });
  const end = () => process.kill(-server.pid);
  process.once("exit", end);
  let base = `http://127.0.0.1:${port}`;
  async function call(path, body, method = body ? "POST" : "GET") {
    const response = await fetch(base + path, { method, body: body && JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${value.error}: ${value.message}`);
    return value;
  }
  for (let tries = 0; tries < 300 && !(await call("/status").catch(() => false)); tries++) await sleep(100);
  base += `/session/${(await call("/session", { capabilities: {} })).sessionId}`;
  const evaluate = (script) => call("/execute/sync", { script: `return ${script}`, args: [] });
  const strokes = (type, keys) => keys.map((key) => ({ type, value: WEBDRIVER_KEYS[key] ?? key }));
  const chord = (keys) => [...strokes("keyDown", keys), ...strokes("keyUp", keys.toReversed())];
  const perform = (actions) => call("/actions", { actions: [{ type: "key", id: "keyboard", actions }] });
  return {
    visit: (url) => call("/url", { url }),
    evaluate,
    async resize(width, height) {
      const [across, down] = await evaluate("[outerWidth - innerWidth, outerHeight - innerHeight]");
      await call("/window/rect", { width: width + across, height: height + down });
    },
    async click(value) {
      const [id] = Object.values(await call("/element", { using: "css selector", value }));
      await call(`/element/${id}/click`, {});
    },
    press: (...keys) => perform(chord(keys)),
    type: (text) => perform([...text].flatMap((key) => chord([key]))),
    screenshot: async () => Buffer.from(await call("/screenshot"), "base64"),
    /** The processor time that its processes have used, in ticks. */
    ticks: () =>
      spawnSync("pgrep", ["-s", server.pid], { encoding: "utf8" })
        .stdout.match(/\d+/g)
        .reduce((sum, pid) => sum + Number(readFileSync(`/proc/${pid}/stat`, "utf8").split(") ")[1].split(" ")[11]), 0),
    async close() {
      await call("", undefined, "DELETE");
      process.off("exit", end);
      end();
    },
  };
}

const rootOnly = process.getuid?.() === 0 ? ["--no-sandbox"] : [];
const quiet = ["--disable-component-update", "--disable-background-networking", "--disable-quic"];

/** For each browser, where it is installed, if it is, and how to start it. */
export const drivers = {
  chromium: {
    path: process.env.CHROMIUM ?? onPath("chromium"),
    start: (executablePath) => byPuppeteer({ executablePath, pipe: true, args: [...quiet, ...rootOnly] }),
  },
  firefox: {
    path: process.env.FIREFOX ?? onPath("firefox-esr", "firefox"),
    start: (executablePath) => byPuppeteer({ executablePath, browser: "firefox" }),
  },
  webkit: { path: process.env.WEBKIT_DRIVER ?? onPath("WebKitWebDriver"), start: byWebDriver },
};
