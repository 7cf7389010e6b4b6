import { existsSync } from "node:fs";
import { launch } from "puppeteer-core";
import { expect, onTestFinished, test } from "vitest";
import { ENDLESS, serve } from "../../support/playground.js";

// Playwright needs a patched Firefox, whereas Puppeteer drives the stock one.
const FIREFOX = "/usr/bin/firefox-esr";

test.runIf(existsSync(FIREFOX))(
  "in Firefox, a model runs, stops and runs again, and outlasts a reload",
  async () => {
    const { server, address } = await serve();
    onTestFinished(() => server.kill());
    const browser = await launch({ browser: "firefox", executablePath: FIREFOX, timeout: 120_000 });
    onTestFinished(() => browser.close(), 60_000);
    const page = await browser.newPage();
    page.setDefaultTimeout(120_000);
    const textOf = (selector) => page.$eval(selector, (element) => element.textContent);
    const sees = (selector, text) =>
      expect.poll(() => textOf(selector), { timeout: 120_000, interval: 200 }).toContain(text);
    async function run(model) {
      await page.click("#new");
      await page.type("#model .cm-content", model);
      expect(await textOf("#model .cm-content")).toBe(model);
      await page.click("#run");
    }

    await page.goto(address.href);
    await page.waitForSelector("body:not([inert])");
    await page.click("#run");
    await sees("#results", "Solution 1.");
    await run(ENDLESS);
    await sees("#results", "Solving…");
    await page.click("#stop");
    await sees("#results", "Stopped.");
    await run("x :: element of {1..9}. x * x = 49.");
    await sees("#results", "Solution 1.");
    expect(await textOf("figure")).toContain("7");
    await page.reload();
    await page.waitForSelector("body:not([inert])");
    expect(await textOf("#model .cm-content")).toBe("x :: element of {1..9}. x * x = 49.");
  },
  300_000,
);
