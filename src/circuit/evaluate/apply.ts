import { inputsOf } from "../../core/analysis.js";
import { Closure, Table, type Value } from "../../core/value.js";
import { unique } from "../../support/collections.js";
import { at } from "../../support/invariant.js";
import type { Place } from "../../support/report/source.js";
import { Unsuitable } from "../budget.js";
import { closure } from "../terms/data.js";
import { MAX_ROWS, rowsOf } from "../terms/rows.js";
import { mapped, outputsOf } from "../terms/tables.js";
import { type Guarded, guardedIn, isConstant, type Term } from "../terms/term.js";
import type { Terms } from "../terms/terms.js";
import type { Call } from "./call.js";
import type { Evaluation, Frame } from "./evaluation.js";
import { intoClosure, pastArguments, type Route } from "./routes.js";

/** Applies a closure, a table of data, or a function that an unknown chooses. Only a call with a route is joined. */
export function apply(
  evaluation: Evaluation,
  callee: Term,
  args: readonly Term[],
  site: Place | undefined,
  frame?: Frame,
  route?: Route,
): Term {
  const { terms, control, calls } = evaluation;
  if (args.length === 0 || callee === terms.nothing) return callee;
  const toRest = (result: Term, used: number): Term =>
    apply(evaluation, result, args.slice(used), site, frame, route && pastArguments(route, used));
  const open = openClosure(terms, callee);
  if (open) {
    const [held, { length }] = [[...open.held, ...args], inputsOf(open.lambda)];
    if (held.length < length) return closure(terms, open.lambda, held);
    const call = { lambda: open.lambda, held: held.slice(0, length), site };
    const result = frame && route ? calls.from(frame, call, intoClosure(route, open)) : calls.make(call);
    return toRest(control.perform(result), length - open.held.length);
  }
  if (isTableOfData(callee)) return toRest(lookUp(evaluation, callee, at(args, 0), site), 1);
  const branches = optionsOf(terms, callee).map(({ guard, term }) => ({
    guard,
    evaluate: () => apply(evaluation, term, args, site, frame, route),
  }));
  return evaluation.branch(branches, frame);
}

function openClosure(terms: Terms, term: Term): Omit<Call, "site"> | undefined {
  if (term.op === "closure") return { lambda: term.lambda, held: term.args };
  if (!isConstant(term) || !(term.value instanceof Closure)) return undefined;
  return { lambda: term.value.lambda, held: term.value.held.map((value) => terms.constant(value)) };
}

const isTableOfData = (callee: Term): boolean =>
  callee.op !== "choice" && outputsOf(callee).every((value) => value === undefined || value instanceof Table);

function lookUp({ control, known, setting }: Evaluation, table: Term, key: Term, site: Place | undefined): Term {
  const rows = rowsOf([table, key], MAX_ROWS);
  if (!rows) throw new Unsuitable("a key has too many values");
  const compute = ([callee, ...args]: readonly Value[]): Value =>
    setting.evaluator.applyAt(callee as Value, args, site);
  return control.perform(known.tabulated(rows, [table, key], compute));
}

function optionsOf(terms: Terms, callee: Term): Guarded[] {
  if (callee.op === "choice") return guardedIn(callee);
  const functions = unique(outputsOf(callee).flatMap((value) => (value ? terms.constant(value) : [])));
  return functions.map((term) => ({ guard: mapped(terms, callee, (value) => terms.constant(value) === term), term }));
}
