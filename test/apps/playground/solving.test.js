import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../../support/fms.js";
import {
  choose,
  downloaded,
  ENDLESS,
  inChromium,
  open,
  page,
  press,
  sees,
  textsOf,
  write,
} from "../../support/playground.js";
import { PIGEONHOLE } from "../../support/portfolio.js";

const SEVEN = "x :: element of {1..9}. x * x = 49.";

/** Neither search nor counting shows that 27 points have no pairs, so no run finds out whether `easy` can be false. */
const ODD_PAIRS = `easy :: proposition.
mate :: function from {1..27} to {0..27}.
! {1..27} \\a -> (easy <=> mate a = 0) & mate a ~= a.
! {1..27} \\a -> ! {1..27} \\b -> mate a = b => mate b = a.
show easy.`;

const figures = async () => (await textsOf("#figures > div")).map((text) => text.replace(/\s+/g, " ").trim());

/** From now on, the page hears nothing more from a worker once it has told progress that passes this test. */
const deafenAfter = (isLast) =>
  page.evaluate(`{
    const { set } = Object.getOwnPropertyDescriptor(Worker.prototype, "onmessage");
    Object.defineProperty(Worker.prototype, "onmessage", {
      set(hear) {
        set.call(this, hear && ((event) => {
          if (event.data?.progress && (${isLast})(event.data.progress)) set.call(this, null);
          hear(event);
        }));
      },
    });
  }`);

/** Collects the workers that are asked to solve. */
const watchSolvers = () =>
  page.evaluate(() => {
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (request) {
      if (request.kind === "solve") globalThis.solver = this;
      postMessage.call(this, request);
    };
  });

inChromium("solving", () => {
  test("an endless run shows its time and is stopped, and the next one solves", async () => {
    await write(ENDLESS);
    await press("Run");
    await sees("#status", "Solving");
    await sees("#time", /[1-9].* s/);
    await press("Stop");
    await sees("#status", "Stopped.");
    await write(SEVEN);
    await page.keyboard.press("Control+Enter");
    await sees("figure", "7");
  });

  test("each solution comes once, up to the last", async () => {
    await write("x :: element of {1..13}.");
    const shown = new Set();
    for (let count = 1; count <= 13; count++) {
      await press(count === 1 ? "Run" : "Next solution");
      await sees("#status", `Solution ${count}.`);
      shown.add(String(await textsOf("figure")));
    }
    await page.keyboard.press("Control+Shift+Enter");
    await sees("#status", "Solution 13. There is no other.");
    expect(shown.size).toBe(13);
  });

  test("a cost comes with its bound and its breakdown", async () => {
    await write(
      'x :: function from {1, 2} to {2..5}.\nminimize label "rent" (10 * x 1) + sumBy {1, 2} \\i -> label "food" (i * x i).',
    );
    await press("Run");
    await sees("#status", "Optimal solution 1, with cost 26.");
    expect(await figures()).toEqual([expect.stringMatching(/^time [\d.]+ s$/), "cost26", "boundat least 26"]);
    expect(await textsOf("#breakdown td")).toEqual(["20", "rent", "6", "food", "4", "i = 2", "2", "i = 1"]);
  });

  test("a maximised value is not called a cost", async () => {
    await choose("knapsack.fms");
    await press("Run");
    await sees("#status", /Optimal solution 1, with value \d+/);
    await sees("#figures", "at most");
    await sees("#breakdown", "The value comes from");
    expect(await page.locator("#results").innerText()).not.toMatch(/cost/i);
    await write("x :: element of {1..3}.\ny :: element of {1..3}.\nmaximize x.\nminimize y.");
    await press("Run");
    await sees("#status", "with value 3 and cost 1.");
  });

  test("the best so far is shown while solving, and Stop keeps it with its bound for download", async () => {
    await write(`${ODD_PAIRS}\nx :: element of {5..9}.\nminimize x.\nminimize 3 * toInt easy.`);
    await press("Run");
    await sees("#status", "Solving… The best so far has cost 5 and cost 3.");
    await sees("#figures", "no better than 5");
    await sees("#breakdown", "toInt easy");
    await press("Stop");
    await sees("#status", "Stopped. The best so far has cost 5 and cost 3.");
    await sees("#figures", "no better than 5");
    expect(JSON.parse((await downloaded("JSON")).bytes)).toMatchObject({
      status: "satisfiable",
      solutions: [{ values: { easy: true }, cost: [5, 3] }],
      bound: expect.arrayContaining([5]),
    });
  });

  test("Stop during Next keeps the solution, and Next goes on from there", async () => {
    await write("x :: element of {1..3}.\nminimize toInt (x = 3).");
    await deafenAfter(({ kind }) => kind === "accepted" && ++globalThis.orders === 2);
    await page.evaluate("globalThis.orders = 0");
    await press("Run");
    await sees("#status", "Optimal solution 1");
    const first = await textsOf("figure");
    await press("Next solution");
    await page.waitForFunction("globalThis.orders === 2");
    await press("Stop");
    await sees("#status", "Stopped. This is still solution 1.");
    expect([await textsOf("figure"), (await figures())[1]]).toEqual([first, "cost0"]);
    expect(JSON.parse((await downloaded("JSON")).bytes).status).toBe("optimal");
    await press("Next solution");
    await sees("#status", "Optimal solution 2, with cost 0. There is no other.");
    expect(await textsOf("figure")).not.toEqual(first);
  });

  test("a PCF term without a value is not a solution", async () => {
    await open({ "zero.pcf": "pred 0" });
    await press("Run");
    await sees("#status", "The term has no value.");
    await sees("#findings", "clingo finds no");
    expect(await page.locator("#exports").isVisible()).toBe(false);
  });

  test.each([
    ["without a sign", () => globalThis.solver.terminate()],
    [
      "with an error",
      () => {
        globalThis.solver.terminate();
        globalThis.solver.dispatchEvent(new ErrorEvent("error"));
      },
    ],
  ])("a worker that dies %s holds up neither Next nor Run", async (_how, kill) => {
    await watchSolvers();
    await write("x :: element of {1..3}.");
    await press("Run");
    await sees("#status", "Solution 1.");
    await page.evaluate(kill);
    await press("Next solution");
    await sees("#status", "Solution 2.");
    await page.evaluate(kill);
    await press("Run");
    await sees("#status", "Solution 1.");
  });

  test("a worker that cannot be loaded is said to have crashed, and the next Run solves", async () => {
    await write(SEVEN);
    await page.route("**/worker.js", (route) => route.abort());
    await press("Run");
    await sees("#findings", "has crashed");
    await page.unroute("**/worker.js");
    await press("Run");
    await sees("figure", "7");
  });
});

inChromium("conflicts", () => {
  test("one is marked in the source", async () => {
    await write("x :: element of {1..9}.\nx > 5.\nx ~= 7.\nx < 3.");
    await press("Run");
    await sees("#status", "These 2 cannot hold together, and none can be left out");
    expect((await textsOf(".cm-lintRange-error")).join("")).toMatch(/^x > 5\.?x < 3\.?$/);
  });

  test("the instances of one statement are one entry", async () => {
    await write("at :: function from {1..5} to {1..4}.\n! {1..4} \\p -> atMost 1 {1..5} \\l -> at l = p.");
    await press("Run");
    await sees("#status", "none can be left out");
    expect(await textsOf("#findings .error")).toEqual([expect.stringContaining("4 instances:\np in {1..4}")]);
  });

  test("an instance that fails says why", async () => {
    await write("x :: element of {0..3}.\nx < 1.\n6 / x > 0.");
    await press("Run");
    await sees("#findings .error", /fails at queens\.fms, line 3: .*zero/);
  });

  test("Stop keeps one that is not yet minimal", async () => {
    await write("x :: element of {1..9}.\nx > 5.\nx ~= 7.\nx < 3.");
    await deafenAfter(({ kind }) => kind === "conflict");
    await press("Run");
    await sees("#status", "These 3 cannot hold together. Looking for fewer…");
    await press("Stop");
    await sees("#status", "Stopped before the list was minimal");
    expect(await page.locator("#findings .error").count()).toBe(3);
  });

  test("the relaxation refutes a pigeonhole, and proves an optimum", async () => {
    page.setDefaultTimeout(120_000);
    await write(PIGEONHOLE);
    await press("Run");
    await sees("#findings", "29 instances:");
    await write(`${PIGEONHOLE.replace("to {1..29}", "to {0..29}")} minimize countBy {1..30} \\p -> hole p = 0.`);
    await press("Run");
    await sees("#status", "Optimal solution 1");
  }, 300_000);

  test("an understaffed ward has one, with the sums that show it", async () => {
    page.setDefaultTimeout(240_000);
    await choose("roster.fms");
    const need = readFileSync(join(ROOT, "examples/ward/need.csv"), "utf8").replace(/Early,\d+/g, "Early,15");
    await open({ "need.csv": need });
    await sees("#data", "Early,15");
    await press("Run");
    await sees(".sums", /Counting shows it: these at line 23 need \d+/);
    await sees("#findings", "no more shifts than the contract has");
  }, 300_000);
});
