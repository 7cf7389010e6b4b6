import type { Lambda, Program } from "../core/core.js";
import type { Evaluator } from "../core/evaluate/evaluator.js";
import type { Statement } from "../core/statements.js";
import { at } from "../support/invariant.js";
import { type Attempt, attempt, type Circuit, type Task } from "./attempt.js";
import { Unsuitable } from "./budget.js";
import { type Policy, SPLIT } from "./policy.js";

// Whether a table or a split value is smaller depends on all that follows it: the table of two jugs stops growing, and
// that of a sliding puzzle does not. So no threshold decides. The circuit is built with everything split, then again
// with each change that looks promising, and the smallest is kept. Each attempt is cut off once it cannot win.

/** The work that an attempt may take, first and if none finishes within that. */
const LIMITS = [60_000, 400_000, 3_000_000];
/** A rival may take this many times the work of the best so far, and this much more. */
const [RIVAL_FACTOR, RIVAL_EXTRA] = [2, 5000];
/** A row of a table takes about this many inputs of gates. */
const INPUTS_PER_ROW = 2;
/** If no attempt has shown what a split call costs, a table may take this share of the work. */
const BLIND_SHARE = 1 / 50;

/** For tests, which need each way on small inputs. */
export type ForcedPolicy = "split" | "tables" | "cases" | "joins";

type Change = (earlier: Attempt, limit: number) => Policy | undefined;

const withCases: Change = ({ policy, notes }) =>
  notes.shaping.size > 0 ? { ...policy, casesOn: new Set([...policy.casesOn, ...notes.shaping]) } : undefined;

const withJoins: Change = ({ policy, notes }) =>
  notes.couldJoinConstants ? { ...policy, joinsConstants: true } : undefined;

/** A function's calls may have as many rows as its dearest split call had gates. */
const withTables: Change = ({ policy, notes, circuit }, limit) => {
  const costBefore = circuit && cumulative(circuit.costs);
  const maxRows = new Map<Lambda, number>();
  for (const [lambda, calls] of notes.splitCalls) {
    const most = costBefore
      ? calls.reduce((cost, { from, to }) => Math.max(cost, costBefore(to) - costBefore(from)), 0) / INPUTS_PER_ROW
      : limit * BLIND_SHARE;
    if (calls.some(({ rows }) => rows <= most)) maxRows.set(lambda, most);
  }
  return maxRows.size > 0 ? { ...policy, maxRowsOf: (lambda) => maxRows.get(lambda) ?? 0 } : undefined;
};

function cumulative(costs: ReadonlyMap<number, number>): (id: number) => number {
  const totals = [0];
  for (let id = 0, left = costs.size; left > 0; id++) {
    totals.push(at(totals, -1) + (costs.get(id) ?? 0));
    if (costs.has(id)) left--;
  }
  return (id) => at(totals, Math.min(id, totals.length - 1));
}

const FORCED: Readonly<Record<ForcedPolicy, Change>> = {
  split: () => undefined,
  tables: ({ policy }) => ({ ...policy, maxRowsOf: () => 1000 }),
  cases: withCases,
  joins: withJoins,
};

function smallest(task: Task, limit: number): Attempt[] {
  let attempts = [attempt(task, SPLIT, limit)];
  for (const change of [withCases, withJoins, withTables]) {
    for (const earlier of attempts) {
      const policy = change(earlier, limit);
      if (!policy) continue;
      const rival = attempt(task, policy, earlier.circuit ? RIVAL_FACTOR * earlier.work + RIVAL_EXTRA : limit);
      if (process.env.CIRCUIT)
        console.error(
          change.name,
          limit,
          earlier.circuit?.size,
          earlier.work,
          "->",
          rival.circuit?.size,
          rival.work,
          "obstacle" in rival && rival.obstacle,
        );
      if (!rival.circuit && !earlier.circuit) attempts = [...attempts, rival];
      if (!rival.circuit || rival.circuit.size >= (earlier.circuit?.size ?? Infinity)) continue;
      attempts = [rival];
      break;
    }
  }
  return attempts;
}

function best(task: Task, forced: ForcedPolicy | undefined): Attempt {
  if (forced) {
    const first = attempt(task, SPLIT, at(LIMITS, 1));
    const policy = FORCED[forced](first, 0);
    return policy ? attempt(task, policy, at(LIMITS, 1)) : first;
  }
  let attempts: Attempt[] = [];
  for (const limit of LIMITS) {
    attempts = smallest(task, limit);
    if (attempts.every((each) => each.circuit || each.obstacle)) break;
  }
  return at(attempts, 0);
}

export interface Circuits {
  /** For the statements that could be part of it. */
  readonly circuit: Circuit | undefined;
  readonly unsuitable: ReadonlyMap<Statement, Unsuitable>;
}

/** Makes one circuit of as many of the statements as can be. */
export function circuitOf(
  program: Program,
  evaluator: Evaluator,
  wanted: readonly Statement[],
  forced?: ForcedPolicy,
): Circuits {
  const [unsuitable, layouts] = [new Map<Statement, Unsuitable>(), new Map()];
  for (;;) {
    const statements = wanted.filter((statement) => !unsuitable.has(statement));
    const outcome = statements.length > 0 ? best({ program, evaluator, statements, layouts }, forced) : undefined;
    if (process.env.CIRCUIT)
      console.error(
        "chosen",
        outcome?.circuit?.size,
        outcome?.work,
        outcome && "obstacle" in outcome && outcome.obstacle,
      );
    if (!outcome || outcome.circuit) return { circuit: outcome?.circuit, unsuitable };
    unsuitable.set(outcome.stoppedAt, outcome.obstacle ?? new Unsuitable("it is too large"));
  }
}
