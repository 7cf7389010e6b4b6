import fc from "fast-check";
import { elaborate } from "../../dist/compile.js";
import { searchExhaustively } from "../../dist/core/evaluate/search.js";
import { describe } from "../../dist/solve/search/describe.js";
import { ModelError } from "../../dist/support/report/diagnostic.js";
import { generated, inputOf } from "./program.js";
import { Tape, tapes } from "./tape.js";

function goalsOf(program) {
  try {
    return elaborate(inputOf(program), () => {}).program.goals;
  } catch (thrown) {
    if (thrown instanceof ModelError) return [];
    throw thrown;
  }
}

/** The last constraint becomes the claim. Without one, a bound on the last objective does. */
function claiming(program, numbers) {
  const tape = new Tape(numbers, program.used);
  const goals = program.file.endsWith(".fms") ? goalsOf(program) : [];
  const goal = goals.findLast(({ kind }) => kind === "constraint") ?? goals.at(-1);
  if (!goal) return undefined;
  const { start, end } = goal.place;
  const written = program.text.slice(start, end).replace(/\.\s*$/, "");
  const isConstraint = goal.kind === "constraint";
  // An objective that stays rules out its own failures.
  const stays = !isConstraint && tape.chance(30);
  const rest = stays ? program.text : program.text.slice(0, start) + program.text.slice(end).replace(/^\s*\./, "");
  const condition = isConstraint ? written : `(${written.replace(/^\w+/, "")}) <= ${tape.between(0, 4)}`;
  const claim = tape.choose([
    ["claim: as it stands", 5, () => condition],
    ["claim: negated", 3, () => `~ (${condition})`],
    ["claim: that it does not fail", 3, () => `(${condition}) | true`],
    ["claim: that fails where it is false", 1, () => `1 / toInt (${condition}) = 1`],
    ["claim: that loops where it is false", 1, () => `let again b := b | again b in again (${condition})`],
  ]);
  const text = `${rest}\n// claim: ${claim.replaceAll("\n", " ")}`;
  return generated({ ...program, text, claim });
}

/** The same programs, each with a claim. */
export const withClaim = (programs) =>
  fc
    .tuple(programs, tapes(4))
    .map(([program, numbers]) => claiming(program, numbers))
    .filter(Boolean);

/**
 * The counterexamples are the solutions without the claim, less those with the claim as a constraint. That tests the
 * evaluator's own treatment of claims, unless the claim adds keys to an unknown.
 */
export function crossCheck({ program, evaluator }, counterexamples) {
  if (program.unknowns.some(({ domain }) => !domain)) return [];
  const solutionsUnder = (goals) =>
    Array.from(searchExhaustively({ ...program, goals, shown: [] }, evaluator), describe);
  const all = solutionsUnder(program.goals.filter(({ kind }) => kind !== "claim"));
  const meeting = new Set(
    solutionsUnder(program.goals.map((goal) => (goal.kind === "claim" ? { ...goal, kind: "constraint" } : goal))),
  );
  const [expected, found] = [all.filter((solution) => !meeting.has(solution)), counterexamples.map(describe)];
  if (String(expected) !== String(found))
    throw new Error(`the evaluator has ${found.length} counterexamples, where there are ${expected.length}`);
  return ["cross-checked"];
}

/** The ways in which the claim is refuted. */
export function verdictsOn(counterexamples) {
  const kindOf = ({ failure }) =>
    !failure ? "false" : failure.message.endsWith("needs its own value") ? "needs its own value" : "fails";
  return counterexamples.length === 0 ? ["holds"] : [...new Set(counterexamples.map(kindOf))];
}
