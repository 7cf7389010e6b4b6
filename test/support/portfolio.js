import { translate } from "../../src/compile.js";
import { Pursuit } from "../../src/solve/portfolio/pursuit.js";
import { problemOf } from "../../src/solve/search/problem.js";
import { solve } from "../../src/solve/search/solve.js";
import { openSession } from "../../src/solve/session/multi-shot.js";
import { checked, solver } from "./fms.js";

/** Each colouring has four corners with edges of one colour. No search and no counting shows that in a test's time. */
export const RAMSEY = `corners := {1..18}. red :: subset of {(a, b) || a <- corners, b <- {a + 1..18}}.
  fours := {(a, b, c, d) || a <- corners, b <- {a + 1..18}, c <- {b + 1..18}, d <- {c + 1..18}}.
  isPlain (a, b, c, d) := let e := {(a, b), (a, c), (a, d), (b, c), (b, d), (c, d)} in
    (! e \\x -> member red x) | (! e \\x -> ~ member red x).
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
