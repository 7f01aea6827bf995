// Opens the built page in headless Chromium.
import { execFileSync } from "node:child_process";
import puppeteer from "puppeteer-core";

export const address = new URL("../target/playground.html", import.meta.url);

export function launch() {
  const executablePath =
    process.env.CHROMIUM ?? execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim();
  return puppeteer.launch({
    executablePath,
    pipe: true,
    args: ["--disable-component-update", ...(process.getuid() ? [] : ["--no-sandbox"])],
  });
}

/** Gives the page, and a list that gets each request that it makes and each error of its scripts. */
export async function open(browser, url = address.href) {
  const page = await browser.newPage();
  const faults = [];
  page.on("request", (it) => /^(blob|data):/.test(it.url()) || it.isNavigationRequest() || faults.push(it.url()));
  page.on("pageerror", (it) => faults.push(it.message));
  await page.goto(url);
  await page.waitForSelector(".cm-content");
  return { page, faults };
}
