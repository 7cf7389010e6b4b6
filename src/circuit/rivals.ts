import type { Lambda } from "../core/core.js";
import { at } from "../support/invariant.js";
import type { Attempt } from "./attempt.js";
import { type Policy, SPLIT } from "./policy.js";

// The changes to a policy that may give a smaller circuit, going by what an attempt has noticed.

/** A row of a table takes about this many inputs of gates. */
const INPUTS_PER_ROW = 2;
/** The share of the circuit that larger tables must promise to save. */
const MIN_SAVING = 0.05;
/** The share of the work that a table may take while the cost of splitting is not known, and where that cannot be done. */
const [BLIND_SHARE, FORCED_SHARE] = [1 / 20, 1 / 2];
/** Binary numbers are tried for integers with more values than this. */
const FEW_VALUES = 300;

/** What is known of an attempt, finished or not. */
export type Findings = Pick<Attempt, "policy" | "notes" | "circuit"> & { readonly obstacle?: unknown };

/** `limit` is the work that the rival may take. Absent if the change would make no difference. */
export type Change = (earlier: Findings, limit: number) => Policy | undefined;

export const withCases: Change = ({ policy, notes }) =>
  notes.shaping.size > 0 ? { ...policy, casesOn: new Set([...policy.casesOn, ...notes.shaping]) } : undefined;

export const withCasesInDoubt: Change = ({ policy, notes }) =>
  notes.gaveUpUnrolling ? { ...policy, takesCasesInDoubt: true } : undefined;

export const withJoins: Change = ({ policy, notes }) =>
  notes.couldJoinConstants && !policy.joinsConstants ? { ...policy, joinsConstants: true } : undefined;

const withoutTables: Change = ({ policy, notes }) =>
  notes.techniques.has("table of a call") ? { ...policy, maxRowsOf: SPLIT.maxRowsOf } : undefined;

/** A function's calls may have as many rows as its dearest split call is worth, if that promises a real saving. */
const withMoreTables: Change = ({ policy, notes, circuit, obstacle }, limit) => {
  const costBefore = circuit && cumulative(circuit.costs);
  const affordableRows = ({ from, to }: { from: number; to: number }): number =>
    costBefore ? (costBefore(to) - costBefore(from)) / INPUTS_PER_ROW : limit * (obstacle ? FORCED_SHARE : BLIND_SHARE);
  const maxRows = new Map<Lambda, number>();
  for (const [lambda, calls] of notes.splitCalls) {
    const saving = calls.reduce((sum, call) => sum + Math.max(0, affordableRows(call) - call.rows), 0);
    const most = calls.reduce((rows, call) => Math.max(rows, affordableRows(call)), 0);
    if (saving * INPUTS_PER_ROW > MIN_SAVING * (circuit?.size ?? 0)) maxRows.set(lambda, most);
  }
  const maxRowsOf = (lambda: Lambda): number => maxRows.get(lambda) ?? policy.maxRowsOf(lambda);
  return maxRows.size > 0 ? { ...policy, maxRowsOf } : undefined;
};

const inBinary: Change = ({ policy, notes }) =>
  notes.mostValues > FEW_VALUES && policy.maxValues > FEW_VALUES ? { ...policy, maxValues: FEW_VALUES } : undefined;

export const CHANGES: readonly Change[] = [
  withCasesInDoubt,
  withJoins,
  withCases,
  withoutTables,
  withMoreTables,
  inBinary,
];

/** The cost of all terms before an id. */
function cumulative(costs: ReadonlyMap<number, number>): (id: number) => number {
  const totals = [0];
  for (let id = 0, left = costs.size; left > 0; id++) {
    totals.push(at(totals, -1) + (costs.get(id) ?? 0));
    if (costs.has(id)) left--;
  }
  return (id) => at(totals, Math.min(id, totals.length - 1));
}
