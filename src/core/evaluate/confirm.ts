import { remember } from "../../support/collections.js";
import type { Program, Unknown } from "../core.js";
import { formatBriefly } from "../format.js";
import { Failure } from "../primitives.js";
import type { SetValue, Value } from "../value.js";
import { ValueMap } from "../value-map.js";
import type { Assignment } from "./assignment.js";
import type { Evaluator } from "./evaluator.js";
import { absentValue, type Chooser, cellName, type Solution, Trial } from "./trial.js";

/** Has the evaluator judge values that came from elsewhere. */
export function confirm(program: Program, evaluator: Evaluator, claimed: Assignment): Solution | Failure {
  const trial = new Trial(program, evaluator, following(claimed), true);
  const verdict = trial.run();
  return verdict instanceof Failure ? verdict : (surplus(claimed, trial.assignment)[0] ?? verdict);
}

/** Everything that is wrong with the values, and not just the first thing. */
export function faultsOf(program: Program, evaluator: Evaluator, claimed: Assignment): Failure[] {
  const trial = new Trial(program, evaluator, following(claimed));
  const undeclared = trial.declareAll();
  if (undeclared) return [undeclared];
  const broken = program.goals.flatMap((goal) => trial.test(goal) ?? []);
  return broken.length > 0 ? broken : surplus(claimed, trial.assignment);
}

function following(claimed: Assignment): Chooser {
  const used = new Map<Unknown, ValueMap<true>>();
  return (unknown, key, range) => {
    const fault = (problem: string): Failure => new Failure(`${cellName(unknown, key)} ${problem}`, unknown.place);
    const value = claimed.get(unknown)?.get(key) ?? absentValue(unknown);
    if (value === undefined) throw fault("has no value");
    const stray = (unknown.choice === "subset" ? (value as SetValue).elements : [value]).find(
      (element: Value) => !range.has(element),
    );
    if (stray !== undefined)
      throw fault(`cannot ${unknown.choice === "subset" ? "hold" : "be"} ${formatBriefly(stray)}`);
    if (unknown.permutation) {
      const taken = remember(used, unknown, () => new ValueMap());
      if (taken.has(value)) throw fault(`repeats ${formatBriefly(value)} in a permutation`);
      taken.set(value, true);
    }
    return value;
  };
}

function surplus(claimed: Assignment, read: Assignment): Failure[] {
  return [...claimed].flatMap(([unknown, cells]) => {
    const key = cells.keys().find((candidate) => !read.get(unknown)?.has(candidate));
    return key === undefined
      ? []
      : new Failure(`${cellName(unknown, key)} has a value, but is outside the domain`, unknown.place);
  });
}
