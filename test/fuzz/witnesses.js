// Judges the witnesses of failures in generated programs, by trying every assignment.

import fc from "fast-check";
import { check } from "../../dist/compile.js";
import { CONSTRAINT_VIOLATED, Trial } from "../../dist/core/evaluate/trial.js";
import { CircularFailure, DeliberateFailure, OverflowError } from "../../dist/core/primitives.js";
import { SetValue } from "../../dist/core/value.js";
import { declarationsOf } from "../../dist/solve/witness/goals.js";
import { Ties } from "../../dist/solve/witness/ties.js";
import { witnessesOf } from "../../dist/solve/witness/witnesses.js";
import { LimitError, ModelError } from "../../dist/support/report/diagnostic.js";
import { programs } from "./campaign.js";
import { inputOf } from "./program.js";

const MAX_ASSIGNMENTS = 3000;
const MAX_STEPS = 100_000;

const keyOf = ({ place }) => `${place.start}-${place.end}`;
const isMeant = (fault) =>
  fault instanceof DeliberateFailure ||
  fault instanceof CircularFailure ||
  fault instanceof OverflowError ||
  fault.message === CONSTRAINT_VIOLATED;

/** A trial for each assignment. The next is known only once this one has been evaluated. */
function* trialsOf({ program, evaluator }) {
  const decisions = [];
  let next = 0;
  function decide(options) {
    decisions[next] ??= { taken: 0, options };
    return decisions[next++].taken;
  }
  function chooser(unknown, _key, range, chosen) {
    if (range.listed().size > MAX_ASSIGNMENTS) throw new LimitError([]);
    const { elements } = range.listed();
    if (unknown.choice === "subset") return new SetValue(elements.filter(() => decide(2) === 1));
    const used = unknown.permutation ? Array.from(chosen, ([, value]) => value) : [];
    const options = elements.filter((element) => !used.some((value) => new SetValue([value]).has(element)));
    if (options.length === 0) throw new DeliberateFailure("nothing to choose from", unknown.place);
    return options[decide(options.length)];
  }
  do {
    next = 0;
    yield new Trial(program, evaluator, chooser);
    if (decisions.reduce((product, { options }) => product * options, 1) > MAX_ASSIGNMENTS) throw new LimitError([]);
    decisions.length = decisions.findLastIndex(({ taken, options }) => taken + 1 < options) + 1;
  } while (decisions.length > 0 && ++decisions.at(-1).taken);
}

/**
 * The places of the accidental failures under assignments that no goal rules out on purpose (`strict`), and under those
 * that no goal on related unknowns does (`related`). A model without any assignment gives no verdict.
 */
function truthAbout(model) {
  const { goals } = model.program;
  const ties = new Ties([...declarationsOf(model.program), ...goals]);
  const [strict, related] = [new Set(), new Set()];
  let hasAssignment = false;
  for (const trial of trialsOf(model)) {
    const undeclared = trial.declareAll();
    model.evaluator.calls.stepsLeft = MAX_STEPS;
    if (undeclared) {
      if (!isMeant(undeclared)) related.add(keyOf(undeclared));
      continue;
    }
    hasAssignment = true;
    const faults = goals.flatMap((goal) => {
      try {
        const fault = trial.test(goal);
        return fault ? { goal, fault } : [];
      } catch (thrown) {
        if (thrown instanceof OverflowError) return { goal, fault: thrown };
        throw thrown;
      }
    });
    const rejecting = faults.filter(({ fault }) => isMeant(fault)).map(({ goal }) => goal);
    for (const { goal, fault } of faults.filter(({ fault }) => !isMeant(fault))) {
      if (rejecting.length === 0) strict.add(keyOf(fault));
      if (!rejecting.some((other) => ties.goalsAround(ties.nodesOf(goal)).has(other))) related.add(keyOf(fault));
    }
  }
  return hasAssignment ? { strict, related } : undefined;
}

/** For each program that is small enough: the truth, and the places that each effort finds. */
export function* verdicts(seed, count) {
  for (const program of fc.sample(programs, { seed, numRuns: count })) {
    const { file, text, data = "{}" } = program;
    if (file.endsWith(".pcf")) continue;
    const model = unlessRefused(() => check(inputOf(program), () => {}));
    if (!model) continue;
    const [quick, thorough] = ["quick", "thorough"].map((effort) =>
      witnessesOf(model, effort).map(({ failure }) => keyOf(failure)),
    );
    const truth = unlessRefused(() => truthAbout(model));
    if (truth) yield { text, data, model, ...truth, quick, thorough };
  }
}

function unlessRefused(action) {
  try {
    return action();
  } catch (thrown) {
    if (thrown instanceof ModelError) return undefined;
    throw thrown;
  }
}
