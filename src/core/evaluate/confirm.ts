import { remember } from "../../support/collections.js";
import type { Program, Unknown } from "../core.js";
import { formatBriefly } from "../format.js";
import { Failure } from "../primitives.js";
import type { SetValue, Value } from "../value.js";
import { ValueMap } from "../value-map.js";
import type { Assignment } from "./assignment.js";
import type { Evaluator } from "./evaluator.js";
import { absentValue, type Chooser, formatUnknownAt, type Solution, Trial } from "./trial.js";

/** Checks with the evaluator that an assignment from elsewhere, such as from clingo, is a solution. */
export function confirm(program: Program, evaluator: Evaluator, claimed: Assignment): Solution | Failure {
  const trial = new Trial(program, evaluator, choosingAsClaimed(claimed), true);
  const verdict = trial.run();
  if (verdict instanceof Failure) return verdict;
  // A claim that fails stops reading, so an unknown without a declared domain may have come with further keys.
  const exact = verdict.failure ? new Map([...claimed].filter(([{ domain }]) => domain)) : claimed;
  return valuesOutsideDomains(exact, trial.assignment)[0] ?? verdict;
}

/** Like `confirm`, but reports every goal that the assignment breaks, and not just the first. */
export function faultsOf(program: Program, evaluator: Evaluator, claimed: Assignment): Failure[] {
  const trial = new Trial(program, evaluator, choosingAsClaimed(claimed));
  const broken = [...trial.faults()];
  return broken.length > 0 ? broken : valuesOutsideDomains(claimed, trial.assignment);
}

export function choosingAsClaimed(claimed: Assignment): Chooser {
  const used = new Map<Unknown, ValueMap<true>>();
  return (unknown, key, range) => {
    const fault = (problem: string): Failure =>
      new Failure(`${formatUnknownAt(unknown, key)} ${problem}`, unknown.place);
    const value = claimed.get(unknown)?.get(key) ?? absentValue(unknown);
    if (value === undefined) throw fault("has no value");
    const outOfRange = (unknown.choice === "subset" ? (value as SetValue).elements : [value]).find(
      (element: Value) => !range.has(element),
    );
    if (outOfRange !== undefined)
      throw fault(`cannot ${unknown.choice === "subset" ? "hold" : "be"} ${formatBriefly(outOfRange)}`);
    if (unknown.permutation) {
      const taken = remember(used, unknown, () => new ValueMap());
      if (taken.has(value)) throw fault(`repeats ${formatBriefly(value)} in a permutation`);
      taken.set(value, true);
    }
    return value;
  };
}

function valuesOutsideDomains(claimed: Assignment, read: Assignment): Failure[] {
  return [...claimed].flatMap(([unknown, values]) => {
    const key = values.keys().find((candidate) => !read.get(unknown)?.has(candidate));
    return key === undefined ? [] : outsideItsDomain(unknown, key);
  });
}

export const outsideItsDomain = (unknown: Unknown, key: Value): Failure =>
  new Failure(`${formatUnknownAt(unknown, key)} has a value, but is outside the domain`, unknown.place);
