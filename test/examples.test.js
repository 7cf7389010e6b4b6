import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { fms, ROOT } from "./support/fms.js";

const inExamples = (args) => args.map((arg) => (/\.(fms|pcf|json)$/.test(arg) ? join(ROOT, "examples", arg) : arg));

/** The arguments, the number of best solutions, and their cost. */
const ANSWERS = [
  [["queens.fms"], 92],
  [["map.fms"], 36, [1]],
  [["sudoku.fms", "sudoku.json"], 1],
  [["knapsack.fms", "knapsack.json"], 1, [120]],
  [["round-trip.fms"], 2, [32]],
  [["pair-sums.fms"], 2],
  [["pcf/sum.pcf"], 45],
  ...["three", "conditional", "constant-fixpoint", "double"].map((name) => [[`pcf/${name}.pcf`], 1]),
];

/** Too large to list or verify: the model, and the cost of its optimum. */
const JOBS = [
  ["ward/roster.fms", [4]],
  ["conference/timetable.fms", [0]],
  ["workshop/schedule.fms", [147]],
  ["configurator/bicycle.fms"],
  ["charging.fms", [2385]],
  ["jugs.fms", [6]],
  ["formula.fms", [7]],
  ["counterexample.fms", [2, 3]],
  ["merge-sort.fms", [0]],
];

const SMALL_ENOUGH = [
  ["queens.fms", "-D", "n=5"],
  ...ANSWERS.map(([args]) => args).filter(([model]) => !["queens.fms", "sudoku.fms"].includes(model)),
];

test("every example is tested", () => {
  const models = readdirSync(join(ROOT, "examples"), { recursive: true }).filter((file) =>
    /^(?!dialects).*\.(fms|pcf)$/.test(file),
  );
  expect([...ANSWERS.map(([[model]]) => model), ...JOBS.map(([model]) => model)].sort()).toEqual(models.sort());
});

test.each(ANSWERS)("%s is solved", async (args, count, cost = undefined) => {
  const { json } = await fms(["run", ...inExamples(args), "--all", "--json"]);
  expect(json.solutions.map((solution) => solution.cost)).toEqual(Array(count).fill(cost));
  expect(json.diagnostics).toEqual([]);
});

test.each(SMALL_ENOUGH.map((args) => [args]))("%s is verified", async (args) => {
  expect(await fms(["verify", ...inExamples(args)])).toMatchObject({ exit: 0, err: "" });
});

test.each(JOBS)("%s is solved, with any tables beside it", async (model, cost = undefined) => {
  const folder = join(ROOT, "examples", dirname(model));
  const tables = readdirSync(folder)
    .filter((file) => file.endsWith(".csv"))
    .map((file) => join(folder, file));
  const { json } = await fms(["run", ...inExamples([model]), ...tables, "--json"]);
  expect([json.status, json.solutions[0].cost, json.diagnostics]).toEqual([cost ? "optimal" : "satisfiable", cost, []]);
});
