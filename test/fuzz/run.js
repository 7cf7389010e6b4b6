// npm run fuzz -- [--seed N] [--count N] [--solver PATH] [--claims | --search | --questions | --assumptions]
// With one of the last four, only that campaign runs. Otherwise each follows the comparison of the translations, on
// fewer programs.
import { parseArgs } from "node:util";
import { NativeSolver } from "../../dist/solve/clingo/native.js";
import { ASSUMPTIONS } from "./assumptions.js";
import { campaign, claimPrograms, report, SEARCH } from "./campaign.js";
import { QUESTIONS } from "./questions.js";

const { values } = parseArgs({
  options: {
    seed: { type: "string" },
    count: { type: "string", default: "20000" },
    solver: { type: "string" },
    search: { type: "boolean" },
    claims: { type: "boolean" },
    questions: { type: "boolean" },
    assumptions: { type: "boolean" },
  },
});
const [seed, count] = [Number(values.seed ?? Date.now() % 2 ** 31), Number(values.count)];
console.log(`seed ${seed}`);
// Shrinking can take long, so each step of it is shown.
const failed = (text, { message }) => console.log(`${text}\n// ${message}\n`);
const solver = values.solver && new NativeSolver(values.solver);

async function run(options) {
  const progress = (agreed) => agreed % 500 === 0 && console.log(`${agreed} of ${options.count} agree`);
  console.log(report(await campaign({ seed, solver, progress, failed, ...options })));
}

const CAMPAIGNS = [
  ["translations", {}, 1],
  ["claims", { from: claimPrograms }, 1 / 5],
  ["search", SEARCH, 1 / 10],
  ["questions", QUESTIONS, 1 / 10],
  ["assumptions", ASSUMPTIONS, 1 / 10],
];
const chosen = CAMPAIGNS.filter(([name]) => values[name]);
for (const [, options, share] of chosen.length > 0 ? chosen : CAMPAIGNS)
  await run({ ...options, count: chosen.length > 0 ? count : Math.ceil(count * share) });
