// npm run fuzz -- [--seed N] [--count N] [--solver PATH] [--search | --claims]
// With --search, only the ways of searching are compared. Without it, they follow on a tenth as many programs.
// With --claims, only programs with a claim are compared. Without it, a fifth as many follow.
import { parseArgs } from "node:util";
import { NativeSolver } from "../../dist/solve/clingo/native.js";
import { campaign, claimPrograms, report, SEARCH } from "./campaign.js";

const { values } = parseArgs({
  options: {
    seed: { type: "string" },
    count: { type: "string", default: "20000" },
    solver: { type: "string" },
    search: { type: "boolean" },
    claims: { type: "boolean" },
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

if (!values.search && !values.claims) await run({ count });
if (!values.search) await run({ from: claimPrograms, count: values.claims ? count : Math.ceil(count / 5) });
if (!values.claims) await run({ ...SEARCH, count: values.search ? count : Math.ceil(count / 10) });
