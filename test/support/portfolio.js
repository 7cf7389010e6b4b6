import { translate } from "../../src/compile.js";
import { Pursuit } from "../../src/solve/portfolio/pursuit.js";
import { problemOf } from "../../src/solve/search/problem.js";
import { solve } from "../../src/solve/search/solve.js";
import { openSession } from "../../src/solve/session/multi-shot.js";
import { checked, solver } from "./fms.js";

/** A market split. It is quick to ground, but neither search nor counting tells whether `clashes` can be 0. */
export const SPLIT = `shops := {1..70}. ours :: subset of shops.
  sales g s := (s * s * s * 7 + s * s * g * 31 + s * g * g * 17 + g * 53) % 1009 % 100.
  clashes := countBy {1..8} \\g -> sumBy ours (sales g) ~= sumBy shops (sales g) / 2.
`;

/** Counting refutes it at once, and clingo alone never. */
export const PIGEONHOLE =
  "hole :: function from {1..30} to {1..29}. ! {1..29} \\h -> atMost 1 {1..30} \\p -> hole p = h.";

/** A pursuit that notes the costs and the bounds that it hears. */
export function pursuing(best) {
  const heard = { costs: [], bounds: [] };
  const listener = { improved: ({ cost }) => heard.costs.push(cost), raised: (least) => heard.bounds.push(least) };
  return { pursuit: new Pursuit(best, Number.NEGATIVE_INFINITY, listener), ...heard };
}

/** Runs a method against `reply`, which stands for clingo and gives the answers with the outcome. */
export async function questionsOf(method, reply) {
  const asked = [];
  for (let step = method.next(); !step.done; ) {
    const { onAnswer, ...question } = step.value;
    const { answers, ...outcome } = await reply(question);
    asked.push(question);
    for (const answer of answers) onAnswer?.(answer);
    step = method.next({ last: answers.at(-1), ...outcome });
  }
  return asked;
}

export const problemFor = (model) => problemOf(translate(checked(model)));

/** Gives `action` a `reply` that asks the real clingo. */
export async function withClingo(problem, action) {
  const session = openSession(problem, { solver });
  async function reply(question) {
    const reports = [];
    for await (const batch of session.run("ask", [question])) reports.push(...batch);
    return { ...reports.pop(), answers: reports.map(({ answer }) => answer) };
  }
  try {
    return await action(reply);
  } finally {
    await session.close();
  }
}

/** All that a search of a model tells. */
export async function searched(text, settings) {
  const model = checked(text);
  const told = { improvement: [], solution: [], bound: [], exhausted: [], credits: [] };
  const measured = ({ credit }) => credit && told.credits.push(credit);
  for await (const finding of solve(model, translate(model), { solver, limit: 1, measured, ...settings }))
    told[finding.kind].push(finding.solution ?? finding.bound);
  return told;
}
