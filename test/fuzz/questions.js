import fc from "fast-check";
import { translate } from "../../dist/compile.js";
import { objectivesOf } from "../../dist/core/core.js";
import { faultsOf } from "../../dist/core/evaluate/confirm.js";
import { attempt } from "../../dist/core/evaluate/outcome.js";
import { minimised, searchExhaustively } from "../../dist/core/evaluate/search.js";
import { formatValue } from "../../dist/core/format.js";
import { Data, loneTag } from "../../dist/core/value.js";
import { ValueMap } from "../../dist/core/value-map.js";
import { explain } from "../../dist/solve/explain/explain.js";
import { METHODS } from "../../dist/solve/portfolio/shares.js";
import { replan } from "../../dist/solve/replan/replan.js";
import { breakdownOf } from "../../dist/solve/score/breakdown.js";
import { scoreOf } from "../../dist/solve/score/score.js";
import { describe } from "../../dist/solve/search/describe.js";
import { contains } from "../../dist/support/report/source.js";
import { programs } from "./campaign.js";
import { prepare, verdictIfTooHeavy } from "./compare.js";
import { withForcing } from "./forcing.js";
import { withLabels } from "./labels.js";
import { optimisationPrograms } from "./optimisation.js";
import { tapeFor } from "./tape.js";
import { demand, order } from "./truth.js";

// The questions that follow a first answer, each judged by exhaustive search.

const SOLVE_MS = 60_000;
const MAX_PLANS = 300;

/** The cells in which two assignments differ, counted in another way than the product does. */
function distance(before, now) {
  const cellsOf = (unknown, value) =>
    unknown.choice === "subset" ? value.elements.map(formatValue) : [formatValue(value)];
  let count = 0;
  for (const [unknown, values] of now)
    for (const [key, value] of values) {
      if (!before.get(unknown)?.has(key)) continue;
      const [old, present] = [before.get(unknown).get(key), value].map((each) => cellsOf(unknown, each));
      const different = 2 * new Set([...old, ...present]).size - old.length - present.length;
      count += unknown.choice === "subset" ? different : different / 2;
    }
  return count;
}

/** Values for the unknowns that their declarations allow, whatever the constraints say. */
function plansOf({ program, evaluator }, solutions) {
  const plans = solutions.map(({ assignment }) => assignment);
  for (const { assignment } of searchExhaustively({ ...program, goals: [], shown: [] }, evaluator))
    if (plans.push(assignment) > solutions.length + MAX_PLANS) break;
  return plans;
}

const GONE = new Data({ ...loneTag("constructor", "Gone", 0), index: 99 }, []);

/** A value of the same type, which is probably in no range. */
function lost(value) {
  if (typeof value === "number") return value < 0 ? value + 37 : value - 37;
  return typeof value === "string" ? 'g"one' : value instanceof Data ? GONE : value;
}

/** A mix of two plans, which lacks some cells and has values that no longer exist. */
function stale(plans, tape) {
  const [first, second] = [tape.pick(plans), tape.pick(plans)];
  const changed = (unknown, key, value) => {
    if (unknown.choice === "element" && tape.chance(8)) return lost(value);
    return (tape.chance(40) ? second.get(unknown).get(key) : undefined) ?? value;
  };
  return new Map(
    Array.from(first, ([unknown, values]) => {
      const cells = new ValueMap();
      for (const [key, value] of values) if (!tape.chance(10)) cells.set(key, changed(unknown, key, value));
      return [unknown, cells];
    }),
  );
}

function compareBreakdowns(model, solutions, tape, note) {
  for (const { assignment, cost } of solutions.length > 0 ? [0, 1, 2, 3].map(() => tape.pick(solutions)) : []) {
    const breakdown = breakdownOf(model, assignment);
    const totals = breakdown.map((shares) => shares.reduce((total, { value }) => total + value, 0));
    demand(String(totals) === String(cost), `a breakdown adds up to ${totals}, and the cost is ${cost}`);
    for (const shares of breakdown) note(`breakdown: ${shares.length > 1 ? "several parts" : "at most one part"}`);
    if (breakdown.flat().some(({ label }) => label)) note("breakdown: a label");
  }
}

/** A statement has a broken instance just if it is broken by itself. */
function compareScores(model, plans, tape, note) {
  const { program } = model;
  for (const plan of [0, 1, 2, 3].map(() => tape.pick(plans))) {
    if (program.unknowns.some(({ domain }) => !domain)) return;
    const { faults, broken } = scoreOf(model, plan);
    demand(faults.length > 0 === broken.length > 0, `${faults.length} faults, and ${broken.length} broken instances`);
    for (const goal of program.goals.filter(({ kind }) => kind === "constraint")) {
      const count = broken.filter(({ piece }) => contains(goal.place, piece.place)).length;
      const alone = attempt(() => faultsOf({ ...program, goals: [goal] }, model.evaluator, plan).length > 0);
      // An overflow is an error only where no other statement rejects the plan.
      demand(alone.problem || alone.value === count > 0, `a statement has ${count} broken instances`);
      if (count > 0) note(`score: ${count > 1 ? "several instances" : "one instance"} of a statement`);
    }
    if (broken.some(({ failure }) => failure)) note("score: a failure");
  }
}

async function solutionsAmong(findings) {
  const found = { solutions: [], improvements: [], exhausted: false };
  for await (const finding of findings)
    if (finding.kind === "exhausted") found.exhausted = true;
    else found[`${finding.kind}s`]?.push(finding);
  return found;
}

async function compareReplanning({ model, solutions, plans, search }, tape, note) {
  const { program } = model;
  const near = tape.chance(60) ? stale(plans, tape) : undefined;
  const start = tape.chance(35) ? (tape.chance(70) ? tape.pick(plans) : stale(plans, tape)) : undefined;
  const differ = tape.chance(40) || !(near || start) ? tape.between(1, 4) : undefined;
  const limit = tape.pick([1, 3, 4]);
  const costOf = ({ assignment, cost }) => [...(near ? [distance(near, assignment)] : []), ...minimised(program, cost)];
  const leastOf = (some) => some.map(costOf).sort(order)[0];
  let isHint = false;
  const found = await solutionsAmong(search(limit, { near, start, differ, warn: () => (isHint = true) }));

  let left = solutions;
  for (const { solution, changes } of found.solutions) {
    demand(left.map(describe).includes(describe(solution)), `${describe(solution)} is repeated, or too near another`);
    const least = leastOf(differ ? left : solutions);
    demand(String(costOf(solution)) === String(least), `a solution costs ${costOf(solution)}, and the best ${least}`);
    demand(changes?.length === (near && distance(near, solution.assignment)), "the changes are miscounted");
    left = left.filter((other) =>
      differ ? distance(solution.assignment, other.assignment) >= differ : describe(other) !== describe(solution),
    );
  }
  if (!differ) left = left.filter((other) => String(costOf(other)) === String(leastOf(solutions)));
  demand(found.exhausted ? left.length === 0 : found.solutions.length === limit, `${left.length} solutions are lost`);

  const own = start && !isHint ? solutions.find(({ assignment }) => distance(start, assignment) === 0) : undefined;
  const [first] = [...found.improvements, ...found.solutions];
  if (own && !differ)
    demand(distance(start, first.solution.assignment) === 0, "the search does not begin at the start");
  if (near && solutions.length > 0) note(`near: ${found.solutions[0].changes.length > 0 ? "changes" : "no change"}`);
  if (start) note(`start: ${isHint ? "a hint" : "a solution"}`);
  if (differ)
    note(
      `differ: ${found.exhausted ? "exhausted" : "to the limit"}${objectivesOf(program).length > 0 ? ", with objectives" : ""}`,
    );
}

/** The evaluator replays each repair. That one gives up nothing would mean that relaxing has changed the model. */
async function compareRelaxing(model, solver, note) {
  let last;
  for await (last of explain(model, { solver, signal: AbortSignal.timeout(SOLVE_MS) }, "labelled"));
  const named = [...last.conflict, ...(last.repair?.givenUp ?? [])];
  demand(
    named.every(({ piece }) => piece.label),
    "an instance without a label is given up",
  );
  demand(last.only ? named.length === 0 : last.repair.givenUp.length > 0, "the repair gives up nothing");
  note(`relax: ${last.only ? "the rest has no solution" : "a repair"}`);
}

const rulesOf = ({ text }) => text.replace(/^%.*\n/gm, "");

/** Throws if an answer differs from that of exhaustive search. Otherwise says which questions were asked. */
async function compareQuestions(generated, solver) {
  const tape = tapeFor(generated.text);
  const bare = prepare(generated, true);
  if (bare.verdict) return bare;
  const text = withLabels(generated, tape);
  const { verdict, model, asp, solutions } = prepare({ ...generated, text }, true);
  demand(!verdict && rulesOf(asp) === rulesOf(bare.asp), `labels change the ASP:\n${text}`);
  const notes = new Set();
  const note = (what) => notes.add(what);
  const plans = plansOf(model, solutions);
  if (plans.length === 0) return { verdict: "nothing to choose from" };
  compareBreakdowns(model, solutions, tape, note);
  compareScores(model, plans, tape, note);

  const { program } = translate(model, { withDomains: true, forcing: generated.forcing });
  const forcing = tape.chance(25) ? { methods: tape.pick([METHODS, ["core-guided"]]), turn: 2000 } : undefined;
  const settings = { solver, signal: AbortSignal.timeout(SOLVE_MS), forcing };
  const search = (limit, replanning) => replan(model, program, { ...settings, limit }, replanning);
  try {
    await compareReplanning({ model, solutions, plans, search }, tape, note);
    if (solutions.length === 0) await compareRelaxing(model, solver, note);
  } catch (error) {
    return verdictIfTooHeavy(error);
  }
  const count = solutions.length === 0 ? "none" : "some";
  return { verdict: "agreed", solutions: count, encodings: program.encodings, searches: notes };
}

/** The options of a campaign. */
export const QUESTIONS = {
  comparison: compareQuestions,
  from: fc.oneof(
    { weight: 4, arbitrary: programs.filter(({ file }) => file.endsWith(".fms")) },
    { weight: 1, arbitrary: withForcing(optimisationPrograms, 35) },
  ),
};
