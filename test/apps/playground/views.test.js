import { expect, test } from "vitest";
import {
  choose,
  ENDLESS,
  inChromium,
  isOnScreen,
  page,
  press,
  sees,
  textsOf,
  write,
} from "../../support/playground.js";

const hoverFirstName = () =>
  page
    .locator("#model .cm-line")
    .first()
    .hover({ position: { x: 16, y: 8 } });

inChromium("the views", () => {
  test("queens are solved on a board, by keyboard too", async () => {
    await press("Run");
    await sees("#status", "Solution 1.");
    const first = await textsOf(".board td");
    expect([first.length, first.filter(Boolean).length]).toEqual([64, 8]);
    await page.keyboard.press("Control+Shift+Enter");
    await sees("#status", "Solution 2.");
    expect(await textsOf(".board td")).not.toEqual(first);
  });

  test("a type error is marked while typing, and a name shows its type", async () => {
    await write('size := {3}.\nresult := count size + "two".');
    await sees(".cm-lintRange-error", '"two"');
    await sees("#problems", "needs an Int");
    await hoverFirstName();
    await sees(".cm-tooltip", "size : Set Int");
  });

  test("the Graph is a view, which is not taken for the drawing of a graph", async () => {
    await choose("map.fms");
    await press("Run");
    await sees(".graph text", "BE: ");
    await page.getByRole("radio", { name: "Graph" }).check();
    await sees(".form-graph", "colour");
    expect(await page.locator(".graph, #output svg").count()).toBe(0);
    await page.getByRole("radio", { name: "Solution" }).check();
    await sees(".graph text", "BE: ");
  });

  test("both translations stand side by side, and a rule leads to its line", async () => {
    await page.getByLabel("ASP").check();
    await sees(".form-plain", "inter(");
    await page.locator(".form-optimised .rules", { hasText: "queen r + r" }).click();
    expect(await page.evaluate(() => String(getSelection()))).toBe("distinct rows \\r -> queen r + r.");
  });

  test.each([
    ["map.fms", ".graph text", "BE: "],
    ["sudoku.fms", ".grid td", "9"],
    ["schedule.fms", ".timeline th", "lathe"],
    ["double.pcf", ".table td", "result("],
  ])("the example %s is drawn", async (label, selector, text) => {
    await choose(label);
    await press("Run");
    await sees(selector, text);
    expect(await textsOf("#problems li")).toEqual([]);
  });

  test("the ASP view outlasts questions about names while it compiles", async () => {
    await write("size := 3.\nx :: element of {1..size}.");
    await page.clock.install();
    // The questions about forms are held back, as if they took long.
    await page.evaluate(() => {
      const { postMessage } = Worker.prototype;
      globalThis.held = [];
      Worker.prototype.postMessage = function (request) {
        if (request.name === "form" && globalThis.held) globalThis.held.push(() => postMessage.call(this, request));
        else postMessage.call(this, request);
      };
    });
    await page.getByLabel("ASP").check();
    await sees(".form-optimised", "Compiling…");
    await hoverFirstName();
    await sees(".cm-tooltip", "size : Int");
    await page.clock.fastForward(60_000);
    await page.evaluate(() => {
      for (const send of globalThis.held) send();
      globalThis.held = undefined;
    });
    await sees(".form-optimised .rules", "x ::");
    await sees(".form-plain", "#show");
  });

  test("a form that cannot be finished gives way to the next edit", async () => {
    await write(ENDLESS);
    await page.getByLabel("Core").check();
    await write("answer := 42.\nshow answer.");
    await sees(".form-core", "answer");
  });

  test("in a narrow window, F1 and Share answer on the screen", async () => {
    await page.setViewportSize({ width: 380, height: 640 });
    await choose("roster.fms");
    await page.locator("#model .cm-line", { hasText: "given nurses" }).click({ position: { x: 70, y: 8 } });
    await page.mouse.move(0, 0);
    await page.keyboard.press("F1");
    await sees(".cm-tooltip.type", "nurses : Set Nurse");
    await expect.poll(() => isOnScreen(".cm-tooltip.type"), { timeout: 30_000 }).toBe(true);
    await page.locator("#status").scrollIntoViewIfNeeded();
    await press("Share");
    await sees("#notice-share", "the model and its data");
    expect(await isOnScreen("#notice-share")).toBe(true);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(380);
  });
});
