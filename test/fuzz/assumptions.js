import { check, translate } from "../../dist/compile.js";
import { objectivesOf } from "../../dist/core/core.js";
import { argumentsOf } from "../../dist/core/evaluate/assignment.js";
import { minimised, searchExhaustively } from "../../dist/core/evaluate/search.js";
import { formatValue } from "../../dist/core/format.js";
import { CellRecogniser } from "../../dist/solve/assume/recognise.js";
import { KeepingSolver } from "../../dist/solve/clingo/keeping.js";
import { consequencesOf } from "../../dist/solve/explain/consequences.js";
import { METHODS } from "../../dist/solve/portfolio/shares.js";
import { describe } from "../../dist/solve/search/describe.js";
import { solve } from "../../dist/solve/search/solve.js";
import { memoised } from "../../dist/support/collections.js";
import { ModelError } from "../../dist/support/report/diagnostic.js";
import { prepare, verdictIfTooHeavy } from "./compare.js";
import { overtaken } from "./overtaken.js";
import { inputOf } from "./program.js";
import { QUESTIONS } from "./questions.js";
import { tapeFor } from "./tape.js";
import { demand, order } from "./truth.js";

// Assumptions on cells, answered on one ground program, against a model that has them as constraints.

const SOLVE_MS = 60_000;
const MAX_PLANS = 200;
const ROUNDS = 4;

const keeping = memoised((solver) => new KeepingSolver(solver));
const written = (value) => `(${formatValue(value)})`;

/** Mostly of a form that is recognised. Some name a value that is in no range, or a string that the program lacks. */
function assumptionOn(plans, tape) {
  const [unknown, values] = tape.pick([...tape.pick(plans)]);
  if (values.size === 0) return "true";
  const [key] = tape.pick([...values]);
  const cell = `(${[unknown.name, ...argumentsOf(unknown, key).map(written)].join(" ")})`;
  const seen = plans.map((plan) => plan.get(unknown).get(key)).filter((value) => value !== undefined);
  const candidates = unknown.choice === "subset" ? seen.flatMap(({ elements }) => elements) : seen;
  if (candidates.length === 0) return "true";
  function literal() {
    const value = tape.pick(candidates);
    if (tape.chance(90) || typeof value === "object" || typeof value === "boolean") return written(value);
    return written(typeof value === "string" ? 'g"one' : value - Math.sign(value || 1) * 37);
  }
  const forms =
    unknown.choice === "subset"
      ? [() => `member ${cell} ${literal()}`]
      : [
          () => `${cell} = ${literal()}`,
          () => `${literal()} ~= ${cell}`,
          () => `member {${literal()}, ${literal()}} ${cell}`,
          () => `${cell} = ${literal()} | ${cell} = ${literal()}`,
          () => (typeof candidates[0] === "boolean" ? cell : `${cell} ${tape.pick(["<", ">="])} ${literal()}`),
          () => `${literal()} ${tape.pick(["<=", ">"])} ${cell}`,
        ];
  const text = tape.pick(forms)();
  return tape.pick([text, text, text, `~(${text})`, `label "picked" (${text})`]);
}

const printed = (found) =>
  JSON.stringify(
    found && ["possible", "certain"].map((side) => [...found[side]].map(([name, value]) => [name, formatValue(value)])),
  );

/** The optimal solutions, by exhaustive search. */
function bestOf({ program, evaluator }) {
  const all = [...searchExhaustively(program, evaluator)];
  const [least] = all.map(({ cost }) => minimised(program, cost)).sort(order);
  return all.filter(({ cost }) => order(minimised(program, cost), least) === 0);
}

async function compareRound({ generated, model, asp }, assumptions, settings, note) {
  const constrained = check({ ...inputOf(generated), assumptions }, () => {});
  const expected = bestOf(constrained).map(describe).sort();
  const found = [];
  for await (const finding of solve(model, asp, { ...settings, limit: Infinity }))
    if (finding.kind === "solution") found.push(describe(finding.solution));
  demand(
    String(found.sort()) === String(expected),
    `under ${assumptions}, there are ${found.length} solutions and not ${expected.length}`,
  );
  note(`assumed: ${expected.length > 0 ? "some solution" : "no solution"}`);

  try {
    const { solver, signal } = settings;
    const afresh = await consequencesOf(constrained, translate(constrained), { solver, signal });
    const kept = await consequencesOf(model, asp, settings);
    demand(printed(kept) === printed(afresh), `under ${assumptions}, ${printed(kept)} is not ${printed(afresh)}`);
    note("assumed: consequences");
  } catch (thrown) {
    // A shown value may overflow, or be too large to ground.
    if (!(thrown instanceof ModelError)) throw thrown;
  }
}

export async function compareAssumptions(generated, solver) {
  const tape = tapeFor(generated.text);
  const { verdict, model, asp } = prepare(generated, false);
  if (verdict) return { verdict };
  const plans = [];
  for (const { assignment } of searchExhaustively({ ...model.program, goals: [], shown: [] }, model.evaluator))
    if (plans.push(assignment) > MAX_PLANS) break;
  if (plans.length === 0 || model.program.unknowns.length === 0) return { verdict: "nothing to choose from" };

  const [recogniser, notes] = [new CellRecogniser(model), new Set()];
  const note = (what) => notes.add(what);
  // Small turns force a survey of the consequences, but an optimisation might never end with them.
  const turn = objectivesOf(model.program).length > 0 ? 2000 : 2;
  const searching = tape.chance(40)
    ? { methods: tape.pick([METHODS, ["core-guided"]]), turn, relaxation: tape.chance(25) }
    : undefined;
  for (let round = 0; round < ROUNDS; round++) {
    const assumptions = Array.from({ length: tape.between(1, 2) }, () => assumptionOn(plans, tape));
    const cells = recogniser.cellsIn(assumptions);
    note(`assumed: ${cells ? "cells" : "left to the compiler"}`);
    const settings = {
      solver: searching?.relaxation ? overtaken(keeping(solver)) : keeping(solver),
      signal: AbortSignal.timeout(SOLVE_MS),
      cells,
      forcing: searching,
    };
    try {
      if (cells) await compareRound({ generated, model, asp }, assumptions, settings, note);
    } catch (error) {
      return verdictIfTooHeavy(error);
    }
  }
  const encodings = notes.has("assumed: cells") ? asp.program.encodings : [];
  return { verdict: "agreed", solutions: "some", encodings, searches: notes };
}

/** The options of a campaign. */
export const ASSUMPTIONS = { comparison: compareAssumptions, from: QUESTIONS.from };
