// The drawings as Chromium lays them out.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { deflateSync } from "node:zlib";
import { chromium } from "playwright-core";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { BINARY } from "../../support/fms.js";
import { CHROMIUM } from "../../support/playground.js";

const MARKUP = "<img src=x>";

const MODEL = `
  type Road = Road (from : Int) (to : Int) (km : Int).
  type Job = Job (who : String) (start : Time) (end : Time) (what : String).
  type Tree = Leaf String | Fork Tree Tree.
  markup := "${MARKUP}".
  long := "${"a long name ".repeat(12)}ends here".
  roads := {Road 1 2 12, Road 2 1 12, Road 1 3 7, Road 3 1 9, Road 3 4 5, Road 3 4 6, Road 4 4 1}.
  jobs := union (image {1..9} \\k -> Job long (Time (600 + 5 * k)) (Time (605 + 5 * k)) "short") {
    Job "Zoë" (Time 540) (Time 720) "paint", Job "Zoë" (Time 540) (Time 720) markup,
    Job "Zoë" (Time 600) (Time 600) "山田太郎", Job "Zoë" (Time 900) (Time 700) "backwards"
  }.
  tour := image {0..59} \\k -> (toString (k * 1000003), toString ((k + 7) % 60 * 1000003)).
  links := {(markup, long), (long, "b"), ("b", "b")}.
  tree := Fork (Fork (Leaf markup) (Leaf long)) (Leaf "c").
  words := [markup, long, markup].
  rows := image {1..1200} \\k -> (k, markup, long).
  roster who day :: element of {markup}
    for who <- union {long} (image {1..40} toString), day <- image {1..28} (ymd 2027 3).
  pick :: element of {1..3}.
  show roads, jobs, tour, links, tree, words, rows, roster, pick.`;

/** The texts and bars in a frame that meet another, stick out of what can be scrolled to, or are too small to read. */
function illegibleIn(frame) {
  const texts = [];
  const walker = document.createTreeWalker(frame, NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) {
    if (walker.currentNode.parentElement.matches("title")) continue;
    const range = document.createRange();
    range.selectNode(walker.currentNode);
    texts.push({ name: walker.currentNode.data, box: range.getBoundingClientRect() });
  }
  const shapes = Array.from(frame.querySelectorAll(".span, .node"), (shape) => ({
    name: `the shape of ${shape.textContent}`,
    box: shape.getBoundingClientRect(),
  }));
  const meet = (a, b) =>
    Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 &&
    Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 1;
  const clashes = (items) =>
    items.flatMap((a, i) => items.slice(0, i).flatMap((b) => (meet(a.box, b.box) ? `${a.name} meets ${b.name}` : [])));
  const { left, top } = frame.getBoundingClientRect();
  const isOutside = (box) =>
    box.left < left - 1 ||
    box.top < top - 1 ||
    box.right > left + frame.scrollWidth + 1 ||
    box.bottom > top + frame.scrollHeight + 1;
  const lost = texts.filter(({ name, box }) => name && (isOutside(box) || box.height < 10)).map(({ name }) => name);
  return [...clashes(texts), ...clashes(shapes), ...lost];
}

describe.runIf(existsSync(CHROMIUM)).each([1300, 400])("in a window that is %i pixels wide", (width) => {
  let server;
  let browser;
  let page;
  const mishaps = [];

  beforeAll(async () => {
    server = spawn(process.execPath, [BINARY, "playground"]);
    const address = String(await once(server.stdout, "data")).trim();
    browser = await chromium.launch({ executablePath: CHROMIUM });
    page = await browser.newPage({ viewport: { width, height: 800 } });
    page.on("pageerror", (thrown) => mishaps.push(thrown.message));
    const link = deflateSync(JSON.stringify([{ name: "model.fms", text: MODEL }])).toString("base64url");
    await page.goto(`${address}#model=${link}`, { waitUntil: "networkidle" });
    await page.click("#run");
    await figure("pick").waitFor({ timeout: 120_000 });
  }, 180_000);
  afterEach(() => expect(mishaps.splice(0)).toEqual([]));
  afterAll(async () => {
    server.kill();
    await browser.close();
  });

  const figure = (name) => page.locator(`#output figure[data-name="${name}"]`);
  const frame = (name) => figure(name).locator(".frame");
  const control = (name, label) => figure(name).getByRole("button", { name: label, exact: true });
  const textsOf = (name, selector) => frame(name).locator(selector).allTextContents();
  async function view(name, label) {
    await control(name, label).click();
    return frame(name);
  }

  test.each([
    ["roads", "Graph"],
    ["roads", "Timeline"],
    ["jobs", "Timeline"],
    ["jobs", "Table"],
    ["tour", "Graph"],
    ["links", "Graph"],
    ["tree", "Tree"],
    ["words", "List"],
    ["roster", "Grid"],
  ])("nothing overprints in %s as a %s", async (name, label) => {
    expect(await (await view(name, label)).evaluate(illegibleIn)).toEqual([]);
  });

  test("no drawing makes the page scroll sideways", async () => {
    const excess = (element) => element.scrollWidth - element.clientWidth;
    expect([await page.locator("html").evaluate(excess), await page.locator("#output").evaluate(excess)]).toEqual([
      0, 0,
    ]);
  });

  test("each road is there", async () => {
    await view("roads", "Graph");
    const labels = (await textsOf("roads", "text")).filter((text) => text.startsWith("km"));
    expect(labels.sort()).toEqual(["km 1", "km 12", "km 5", "km 6", "km 7", "km 9"]);
    expect(await textsOf("roads", "title")).toEqual(["1 ↔ 2", "1 → 3", "3 → 1", "3 → 4", "4 → 4"]);
  });

  test("each job has a bar, and one that runs backwards is marked", async () => {
    await view("jobs", "Timeline");
    expect(await textsOf("jobs", ".span")).toHaveLength(13);
    expect(await textsOf("jobs", ".backwards")).toEqual([expect.stringMatching(/^backwards.*15:00→11:40$/)]);
  });

  test("the user's text stays text", async () => {
    for (const name of ["jobs", "links", "tree", "words", "rows", "roster"])
      expect(await frame(name).textContent()).toContain(MARKUP);
    expect(await page.locator("#output img").count()).toBe(0);
  });

  test("a grid keeps the names of its rows and columns in sight", async () => {
    const grid = await view("roster", "Grid");
    await grid.scrollIntoViewIfNeeded();
    const seen = await grid.evaluate((element) => {
      element.scrollTo(element.scrollWidth, element.scrollHeight);
      const { left, top } = element.getBoundingClientRect();
      const { x, y, width, height } = element.querySelector("tr:last-child td:last-child").getBoundingClientRect();
      const textAt = (...point) => document.elementFromPoint(...point).textContent;
      return {
        isScrolled: element.scrollLeft > 0 && element.scrollTop > 0,
        row: textAt(left + 5, y + 5),
        column: textAt(x + width / 2, top + 5),
        cell: textAt(x + width / 2, y + Math.min(height / 2, 5)),
      };
    });
    expect(seen).toEqual({
      isScrolled: true,
      row: expect.stringMatching(/ends here$/),
      column: "2027-03-28",
      cell: MARKUP,
    });
  });

  test("a long table says how many rows it has, and shows the rest on request", async () => {
    expect(await textsOf("rows", ".more span")).toEqual(["1,000 of 1,200 rows"]);
    await control("rows", "Show more").click();
    expect([await frame("rows").locator("tr").count(), await textsOf("rows", ".more")]).toEqual([1200, []]);
  });

  test("the switch works by keyboard, and the next solution keeps the choice, the focus and the scrolling", async () => {
    await (await view("roster", "Grid")).evaluate((element) => element.scrollTo(200, 100));
    await view("jobs", "Timeline");
    await control("jobs", "Timeline").focus();
    await page.keyboard.press("Tab");
    await page.keyboard.press("Enter");
    expect(await textsOf("jobs", "th")).toEqual(["who", "start", "end", "what"]);

    const pick = await frame("pick").textContent();
    await page.keyboard.press("Control+Shift+Enter");
    await frame("pick").filter({ hasNotText: pick }).waitFor();
    expect(await textsOf("jobs", "th")).toEqual(["who", "start", "end", "what"]);
    expect(await figure("jobs").locator('[aria-pressed="true"]:focus').allTextContents()).toEqual(["Table"]);
    expect(await frame("roster").evaluate((element) => [element.scrollLeft, element.scrollTop])).toEqual([200, 100]);
  });
});
