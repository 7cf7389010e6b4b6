import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { chromium } from "playwright-core";
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect } from "vitest";
import { BINARY } from "./fms.js";

export const CHROMIUM = "/usr/bin/chromium";

/** Checking this takes for ever. */
export const ENDLESS = "x :: element of {1}. x = toInt (! {1..1000000} \\a -> ! {1..1000000} \\b -> a + b > 0).";

/** Starts `fms playground`. */
export async function serve(...args) {
  const server = spawn(process.execPath, [BINARY, "playground", ...args]);
  return { server, address: new URL(String(await once(server.stdout, "data")).trim()) };
}

/** The tab that the helpers below act on. */
export let page;
export let address;
let browser;
let mishaps;

/** Each test starts in a browser that has kept nothing. It fails if the page throws, or asks another host for anything. */
export function inChromium(title, tests, serverArgs = []) {
  describe.runIf(existsSync(CHROMIUM))(title, () => {
    let server;
    beforeAll(async () => {
      ({ server, address } = await serve(...serverArgs));
      browser = await chromium.launch({ executablePath: CHROMIUM });
    }, 60_000);
    afterAll(async () => {
      server.kill();
      await browser.close();
    }, 60_000);
    beforeEach(() => {
      mishaps = [];
      return visitAfresh();
    }, 60_000);
    afterEach(async () => {
      await Promise.all(browser.contexts().map((context) => context.close()));
      expect(mishaps).toEqual([]);
    }, 60_000);
    tests();
  });
}

const isReady = () => page.locator("body:not([inert])").waitFor();

/** In another browser profile. */
export async function visitAfresh(url = address.href) {
  const context = await browser.newContext();
  context.on("request", (sent) => {
    if (
      !sent
        .url()
        .replace(/^blob:/, "")
        .startsWith(address.origin)
    )
      mishaps.push(sent.url());
  });
  await openTab(url, context);
}

export async function openTab(url = address.href, context = page.context()) {
  page = await context.newPage();
  page.on("pageerror", (thrown) => mishaps.push(thrown.message));
  await page.goto(url);
  await isReady();
}

export async function switchTo(tab) {
  page = tab;
  await tab.bringToFront();
}

export async function reload() {
  await page.reload();
  await isReady();
}

export const press = (name) => page.getByRole("button", { name, exact: true }).click();
export const choose = (label) => page.getByLabel("Examples").selectOption({ label });
export const sees = (selector, text) =>
  page.locator(selector, { hasText: text }).first().waitFor({ state: "attached" });
export const textsOf = (selector) => page.locator(selector).allTextContents();

export const editor = (pane = "Model") => page.getByRole("textbox", { name: pane, exact: true });
/** For a short text. The editor leaves lines out of the page that are far out of view. */
export const textIn = async (pane) => (await editor(pane).locator(".cm-line").allTextContents()).join("\n");

export async function write(text, pane) {
  await editor(pane).press("Control+a");
  await page.keyboard.insertText(text);
  await expect.poll(() => textIn(pane), { timeout: 30_000 }).toBe(text);
}

export async function add(name, text) {
  await page.getByLabel("Name of a new file").fill(name);
  await press("Add");
  await write(text, "Data");
}

/** Picks files, given by name, with the button Open. */
export async function open(files) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press("Open")]);
  const mimeType = "application/octet-stream";
  await chooser.setFiles(
    Object.entries(files).map(([name, content]) => ({ name, mimeType, buffer: Buffer.from(content) })),
  );
  for (const name of Object.keys(files)) await sees("#name, #files", name);
}

/** Presses a button, and gives the file that it downloads. */
export async function downloaded(name) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(name)]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

export async function share() {
  await press("Share");
  await sees("#notice-share", "the model and its data");
  return page.url();
}

export const isOnScreen = (selector) =>
  page.locator(selector).evaluate((element) => {
    const { left, top, right, bottom } = element.getBoundingClientRect();
    return left >= 0 && top >= 0 && right <= innerWidth && bottom <= innerHeight && bottom > top;
  });
