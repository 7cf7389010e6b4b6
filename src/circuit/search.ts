import type { Lambda } from "../core/core.js";
import { at } from "../support/invariant.js";
import { type Attempt, attempt, type Task } from "./attempt.js";
import { Budget } from "./budget.js";
import { Notes, type Policy, SPLIT } from "./policy.js";

// Whether a table or a split value is smaller depends on all that follows it: the table of two jugs stops growing, and
// that of a sliding puzzle does not. So no threshold decides. The circuit is built under one policy, and again under
// each change that looks promising, and the smallest is kept. A rival is cut off once it is unlikely to win.

/** The first attempt pauses at this much work, and each time that has tripled, to let the rivals try with half. */
const [FIRST_PAUSE, MAX_WORK] = [30_000, 2_500_000];
/** A rival to a finished circuit gets the first share of its work, and the second if that is over `MUCH_WORK`. */
const [GENEROUS_SHARE, SPARING_SHARE, MUCH_WORK] = [1.4, 0.8, 80_000];
/** A circuit with fewer literals is not worth improving. */
const SMALL_CIRCUIT = 300;
/** A row of a table takes about this many inputs of gates. */
const INPUTS_PER_ROW = 2;
/** The share of the circuit that larger tables must promise to save. */
const MIN_SAVING = 0.05;
/** While it is not known what split calls cost, a table may take this share of the work, unless splitting cannot be done. */
const BLIND_SHARE = 1 / 20;

/** Binary numbers propagate badly, so they are kept for integers with more values, and must save this factor. */
const [FEW_VALUES, BINARY_HANDICAP] = [300, 6];

const tablesUpTo = (rows: number): Policy => ({ ...SPLIT, maxRowsOf: () => rows });
const FIRST_POLICY = tablesUpTo(2000);

/** What is known of an attempt, finished or not. */
type Progress = Pick<Attempt, "policy" | "notes" | "circuit"> & { readonly obstacle?: unknown };

/** Absent if it would make no difference. */
type Change = (earlier: Progress, limit: number) => Policy | undefined;

const withCases: Change = ({ policy, notes }) =>
  notes.shaping.size > 0 ? { ...policy, casesOn: new Set([...policy.casesOn, ...notes.shaping]) } : undefined;

const withJoins: Change = ({ policy, notes }) =>
  notes.couldJoinConstants && !policy.joinsConstants ? { ...policy, joinsConstants: true } : undefined;

const withoutTables: Change = ({ policy, notes }) =>
  notes.techniques.has("table of a call") ? { ...policy, maxRowsOf: SPLIT.maxRowsOf } : undefined;

/** A function's calls may have as many rows as its dearest split call is worth, if that promises a real saving. */
const withMoreTables: Change = ({ policy, notes, circuit, obstacle }, limit) => {
  const costBefore = circuit && cumulative(circuit.costs);
  const maxRows = new Map<Lambda, number>();
  for (const [lambda, calls] of notes.splitCalls) {
    const costs = calls.map(({ from, to }) =>
      costBefore ? (costBefore(to) - costBefore(from)) / INPUTS_PER_ROW : limit * (obstacle ? 1 / 2 : BLIND_SHARE),
    );
    const saving = calls.reduce((sum, { rows }, i) => sum + Math.max(0, at(costs, i) - rows), 0);
    if (saving * INPUTS_PER_ROW > MIN_SAVING * (circuit?.size ?? 0))
      maxRows.set(
        lambda,
        costs.reduce((a, b) => Math.max(a, b)),
      );
  }
  return maxRows.size > 0
    ? { ...policy, maxRowsOf: (lambda) => maxRows.get(lambda) ?? policy.maxRowsOf(lambda) }
    : undefined;
};

const inBinary: Change = ({ policy, notes }) =>
  notes.mostValues > FEW_VALUES && policy.maxValues > FEW_VALUES ? { ...policy, maxValues: FEW_VALUES } : undefined;

const CHANGES = [withJoins, withCases, withoutTables, withMoreTables, inBinary];

function cumulative(costs: ReadonlyMap<number, number>): (id: number) => number {
  const totals = [0];
  for (let id = 0, left = costs.size; left > 0; id++) {
    totals.push(at(totals, -1) + (costs.get(id) ?? 0));
    if (costs.has(id)) left--;
  }
  return (id) => at(totals, Math.min(id, totals.length - 1));
}

/** The first rival that finishes: each change alone, and then joins with cases. */
function rescue(task: Task, stuck: Progress, limit: number): Attempt | undefined {
  const policies = CHANGES.flatMap((change) => change(stuck, limit) ?? []);
  const joined = withJoins(stuck, limit);
  const both = joined && withCases({ ...stuck, policy: joined }, limit);
  for (const policy of both ? [...policies, both] : policies) {
    const rival = attempt(
      task,
      policy,
      new Budget(policy.maxValues < stuck.policy.maxValues ? (2 * limit) / BINARY_HANDICAP : limit),
    );
    if (rival.circuit) return rival;
  }
  return undefined;
}

function firstFinished(task: Task): Attempt {
  const notes = new Notes();
  const progress = { policy: FIRST_POLICY, notes };
  let rescued: Attempt | undefined;
  const budget = new Budget(FIRST_PAUSE, (spent) => {
    rescued = rescue(task, progress, spent / 2);
    return rescued || spent >= MAX_WORK ? spent : Math.min(3 * spent, MAX_WORK);
  });
  const first = attempt(task, FIRST_POLICY, budget, notes);
  return first.circuit ? first : (rescued ?? (first.obstacle && rescue(task, first, MAX_WORK / 8)) ?? first);
}

/** The smallest circuit that is found, or else why the first attempt failed. */
export function smallest(task: Task): Attempt {
  let best = firstFinished(task);
  for (const change of CHANGES) {
    const { circuit, work } = best;
    const limit = Math.max(SPARING_SHARE * work, Math.min(GENEROUS_SHARE * work, MUCH_WORK));
    const policy = circuit && circuit.size > SMALL_CIRCUIT ? change(best, limit) : undefined;
    const rival = policy && attempt(task, policy, new Budget(limit));
    if (
      circuit &&
      rival?.circuit &&
      rival.circuit.size *
        (change === inBinary && !circuit.techniques.includes("binary arithmetic") ? BINARY_HANDICAP : 1) <
        circuit.size
    )
      best = rival;
  }
  return best;
}

/** For tests, which need each way on small inputs. */
export type ForcedPolicy = "split" | "tables" | "cases" | "joins" | "binary";

export function forcedTo(forced: ForcedPolicy, task: Task): Attempt {
  const under = (policy: Policy): Attempt => attempt(task, policy, new Budget(MAX_WORK / 8));
  const first = under(forced === "tables" ? FIRST_POLICY : forced === "binary" ? { ...SPLIT, maxValues: 2 } : SPLIT);
  const policy = forced === "cases" ? withCases(first, 0) : forced === "joins" ? withJoins(first, 0) : undefined;
  return policy ? under(policy) : first;
}
