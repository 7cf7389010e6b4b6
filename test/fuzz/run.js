// npm run fuzz -- [--seed N] [--count N] [--solver PATH]
import { parseArgs } from "node:util";
import { NativeSolver } from "../../dist/solve/clingo/native.js";
import { campaign, report } from "./campaign.js";

const { values } = parseArgs({
  options: { seed: { type: "string" }, count: { type: "string", default: "20000" }, solver: { type: "string" } },
});
const [seed, count] = [Number(values.seed ?? Date.now() % 2 ** 31), Number(values.count)];
console.log(`seed ${seed}`);
const progress = (agreed) => agreed % 500 === 0 && console.log(`${agreed} of ${count} agree`);
// Shrinking can take long, so each step of it is shown.
const failed = (text, { message }) => console.log(`${text}\n// ${message}\n`);
const solver = values.solver && new NativeSolver(values.solver);
console.log(report(await campaign({ seed, count, solver, progress, failed })));
