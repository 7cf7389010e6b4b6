import { zip } from "../../support/collections.js";
import { exceed } from "../../support/report/diagnostic.js";
import { plural } from "../../support/report/wording.js";
import { objectivesOf, type Program } from "../core.js";
import { Failure } from "../primitives.js";
import { SetValue, setOf } from "../value.js";
import type { Evaluator } from "./evaluator.js";
import { type Chooser, type Solution, Trial } from "./trial.js";

interface Decision {
  taken: number;
  readonly options: number;
}

/**
 * Finds every solution by trying every assignment, depth first. Each trial replays the decisions of the previous one,
 * and changes the last decision that has an option left.
 */
export function* searchExhaustively(
  program: Program,
  evaluator: Evaluator,
  maxAssignments = Number.POSITIVE_INFINITY,
): Generator<Solution> {
  const decisions: Decision[] = [];
  let next = 0;

  function decide(options: number): number {
    const decision = decisions[next] ?? { taken: 0, options };
    decisions[next++] = decision;
    return decision.taken;
  }

  const chooser: Chooser = (unknown, _key, { listed }, chosen) => {
    const range = listed();
    if (unknown.choice === "subset") return new SetValue(range.elements.filter(() => decide(2) === 1));
    const used = unknown.permutation ? setOf(Array.from(chosen, ([, value]) => value)) : undefined;
    const options = used ? new SetValue(range.elements.filter((element) => !used.has(element))) : range;
    const position = decide(options.size);
    const value = options.interval ? options.interval.low + position : options.elements[position];
    if (value === undefined) throw new Failure("there is nothing to choose from", unknown.place);
    return value;
  };

  for (;;) {
    next = 0;
    const verdict = new Trial(program, evaluator, chooser).run();
    if (decisions.reduce((product, { options }) => product * options, 1) > maxAssignments) {
      exceed(`there are more than ${plural(maxAssignments, "assignment")} to try`, undefined, {
        hint: "use a smaller instance, say with -D",
      });
    }
    if (!(verdict instanceof Failure)) yield verdict;
    decisions.length = decisions.findLastIndex(({ taken, options }) => taken + 1 < options) + 1;
    const last = decisions.at(-1);
    if (!last) return;
    last.taken++;
  }
}

/** Converts a cost to clingo's convention, in which less is better, or back: a maximised objective is negated. */
export function minimised(program: Program, cost: readonly number[]): number[] {
  const objectives = objectivesOf(program);
  return cost.map((value, i) => (objectives[i]?.kind === "maximize" ? 0 - value : value));
}

/** Negative if `a` is the better cost. */
function compareCosts(program: Program, a: readonly number[], b: readonly number[]): number {
  return (
    zip(minimised(program, a), minimised(program, b))
      .map(([x, y]) => x - y)
      .find((difference) => difference !== 0) ?? 0
  );
}

/**
 * What a search reports. An `improvement` is the best solution so far. If there are objectives, a `solution` is an
 * optimal one. No solution beats a `bound`, which may stop after any objective.
 */
export type Finding =
  | { readonly kind: "solution" | "improvement"; readonly solution: Solution }
  | { readonly kind: "bound"; readonly bound: readonly number[] }
  | { readonly kind: "exhausted" };

/** Up to `limit` solutions by the evaluator alone. */
export function* solveExhaustively(program: Program, evaluator: Evaluator, limit: number): Generator<Finding> {
  const optimises = objectivesOf(program).length > 0;
  let best: Solution[] = [];
  let count = 0;
  for (const solution of searchExhaustively(program, evaluator)) {
    if (!optimises) {
      yield { kind: "solution", solution };
      if (++count === limit && program.unknowns.length > 0) return;
      continue;
    }
    const order = best[0] ? compareCosts(program, solution.cost, best[0].cost) : -1;
    if (order < 0) {
      [best, count] = [[], 0];
      yield { kind: "improvement", solution };
    }
    if (order <= 0 && ++count <= limit) best.push(solution);
  }
  for (const solution of best) yield { kind: "solution", solution };
  if (count <= limit) yield { kind: "exhausted" };
}
