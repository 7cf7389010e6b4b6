import { minimised } from "../../dist/core/evaluate/search.js";
import { forClingo } from "../../dist/dialects/clingo.js";
import { problemOf as problemOfDialect } from "../../dist/dialects/solve.js";
import { atomsOn } from "../../dist/solve/clingo/atoms.js";
import { confirmer } from "../../dist/solve/search/confirm.js";
import { problemOf } from "../../dist/solve/search/problem.js";
import { SingleRuns } from "../../dist/solve/session/single-runs.js";
import { prepare } from "./compare.js";

// What exhaustive search says of a program: the cost of each solution, and a judge of answers.

export function demand(holds, fault) {
  if (!holds) throw new Error(fault);
}

/** Negative if `a` is lower, on the levels that it has. The solver's own comparison is under test. */
export const order = (a, b) => a.map((value, i) => value - b[i]).find((difference) => difference !== 0) ?? 0;

function ofModel(generated) {
  const { verdict, model, asp, solutions } = prepare(generated, false);
  if (verdict) return { verdict };
  const all = solutions.map(({ cost }) => minimised(model.program, cost));
  const { projects = false, encodings } = asp.program;
  return { problem: problemOf(asp), all, confirm: confirmer(model, asp), projects, encodings };
}

/** The evaluator does not read ASP, so plain clingo lists all answer sets. */
async function ofAsp({ file, text }, settings) {
  const program = forClingo({ sources: [{ file, text }], overrides: new Map(), assumptions: [] });
  const problem = problemOfDialect(program, settings);
  const session = new SingleRuns({ ...problem, listsAnswers: true }, settings);
  const answers = [];
  for await (const batch of session.run("ask", [{ goal: "answers", limit: Number.POSITIVE_INFINITY }]))
    answers.push(...batch.flatMap(({ answer }) => answer ?? []));
  const keyOf = ({ atoms, cost }) => `${[...new Set(atomsOn(atoms))].sort().join(" ")} at ${cost}`;
  const known = new Set(answers.map(keyOf));
  const confirm = (answer) => demand(known.has(keyOf(answer)), `${keyOf(answer)} is no answer set`);
  return { problem, all: answers.map(({ cost }) => cost), confirm, projects: false };
}

/** `costs` are the different ones, from the optimum up. `note` counts what has happened. */
export async function truthOf(generated, settings) {
  const found = generated.file.endsWith(".lp") ? await ofAsp(generated, settings) : ofModel(generated);
  if (found.verdict) return found;
  const costs = [...new Map(found.all.map((cost) => [String(cost), cost])).values()].sort(order);
  const [[optimum], notes] = [costs, new Set()];
  function checkBound(bound, who) {
    const isSound = !optimum || (bound.length <= optimum.length && order(bound, optimum) <= 0);
    demand(isSound && !bound.some(Number.isNaN), `${who} gives the bound ${bound}, and the optimum is ${optimum}`);
  }
  const optimalCount = found.all.filter((cost) => order(cost, optimum) === 0).length;
  return { ...found, costs, optimalCount, checkBound, notes, note: (name) => void notes.add(name) };
}
