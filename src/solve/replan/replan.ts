import { anyChanges, atLeastChanges, comparisonWith, fewestChanges } from "../../asp/changes.js";
import type { AspProgram } from "../../asp/program.js";
import type { Rule } from "../../asp/rules/rules.js";
import type { Checked } from "../../compile.js";
import { objectivesOf } from "../../core/core.js";
import type { Assignment } from "../../core/evaluate/assignment.js";
import { minimised } from "../../core/evaluate/search.js";
import type { Solution } from "../../core/evaluate/trial.js";
import type { Failure } from "../../core/primitives.js";
import { type Warn, warning } from "../../support/report/diagnostic.js";
import { remedies } from "../../support/report/remedies.js";
import { compareCosts } from "../portfolio/costs.js";
import { type Found, type Search, type Solved, solve } from "../search/solve.js";
import { changesBetween, keysLost, sharesCell, withoutLostElements } from "./changes.js";
import { differing, type Round } from "./differ.js";
import { startFrom, withRules } from "./start.js";

/** How a search relates to other solutions. */
export interface Replanning {
  /** As few cells as possible are to differ from these. */
  readonly near?: Assignment;
  readonly start?: Assignment;
  /** Each solution differs from all before it in at least so many cells. */
  readonly differ?: number;
  /** When the search will be cut short, by `performance.now`. The solutions that differ share the time until then. */
  readonly deadline?: number;
  readonly warn: Warn;
}

/** Like `solve`. The program must have been translated `withDomains`. */
export async function* replan(
  model: Checked,
  program: AspProgram,
  search: Search,
  { start: given, differ, deadline, warn, ...rest }: Replanning,
): AsyncGenerator<Found> {
  const near = rest.near && withoutLostElements(model, rest.near);
  const objectives = objectivesOf(model.program).length;
  const nearness = near ? fewestChanges(comparisonWith(near, program), objectives + 1) : [];
  function warnOfHint({ message, place }: Failure): void {
    const hint = remedies().mendStart;
    if (given) warn(warning(`the start is no solution, so it is only a hint: ${message}`, place, { hint }));
  }
  const first = given ?? near;
  const start = first && (await startFrom(first, model, program, search, warnOfHint));
  if (near && start && !sharesCell(near, start.assignment)) {
    const message = "the plan to stay near has none of the model's cells, so nothing counts as a change";
    const hint = "check the spelling of its arguments";
    warn(warning(message, undefined, { hint }));
  }
  const run = (rules: readonly Rule[], own: Search, from: Solution | undefined): AsyncGenerator<Found> =>
    from
      ? startingAt(from, model, program, [...nearness, ...rules], own, near)
      : solve(model, withRules(program, [...nearness, ...rules]), own, { near });
  if (differ === undefined) return yield* run([], search, start);

  const round: Round = (earlier, signal) =>
    run(
      earlier.flatMap(({ assignment }) => atLeastChanges(comparisonWith(assignment, program), differ)),
      { ...search, limit: 1, signal },
      earlier.length === 0 ? start : undefined,
    );
  yield* differing(round, { ...search, differ, deadline, costOf: (found) => costOf(found, model) });
}

/** Less is better. */
const costOf = ({ solution, changes }: Solved, { program }: Checked): number[] => [
  ...(changes ? [changes.length] : []),
  ...minimised(program, solution.cost),
];

/** The solution comes first, and only better ones improve on it. */
async function* startingAt(
  solution: Solution,
  model: Checked,
  program: AspProgram,
  rules: readonly Rule[],
  search: Search,
  near: Assignment | undefined,
): AsyncGenerator<Found> {
  const first: Solved = {
    kind: "improvement",
    solution,
    ...(near && { changes: changesBetween(near, solution.assignment), lost: keysLost(near, solution.assignment) }),
  };
  const cost = costOf(first, model);
  const comparison = comparisonWith(solution.assignment, program);
  if (cost.length === 0) {
    yield { ...first, kind: "solution" };
    const others = withRules(program, [...rules, ...atLeastChanges(comparison, 1)]);
    if (search.limit > 1) yield* solve(model, others, { ...search, limit: search.limit - 1 });
    return;
  }
  yield first;
  const departs = { name: "departs", arity: 0 };
  const asp = withRules(program, [...rules, ...anyChanges(comparison, departs)]);
  for await (const found of solve(model, asp, search, { near, start: [{ atom: asp.nameOf(departs), holds: false }] }))
    if (found.kind !== "improvement" || compareCosts(costOf(found, model), cost) < 0) yield found;
}
