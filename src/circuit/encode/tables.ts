import { readsUnknowns } from "../../core/analysis.js";
import { equal, type Value } from "../../core/value.js";
import { ValueMap } from "../../core/value-map.js";
import { remember } from "../../support/collections.js";
import { at, defined } from "../../support/invariant.js";
import { outputsOf } from "../terms/tables.js";
import { operands, perTerm, type Term, type TermOf } from "../terms/term.js";
import { FALSE, TRUE, type Wire } from "./gates.js";
import type { Literals } from "./literals.js";
import { slopeOf } from "./usage.js";

type Table = TermOf<"table">;

/** A run of more values than this is said with order literals, even of a root that has a literal for each value. */
const MAX_LISTED_RUN = 4;

const rowsByOutput = perTerm(({ outputs }: Table) => {
  const rows = new ValueMap<number[]>();
  for (const [row, output] of outputs.entries()) if (output !== undefined) remember(rows, output, () => []).push(row);
  return rows;
});

/** A row without an output is not reached, so it may count either way. */
export function tableEquals(literals: Literals, table: Table, value: Value): Wire {
  const [root] = operands(table);
  const own = rowsByOutput(table).get(value) ?? [];
  const others =
    rowsByOutput(table).size === 2
      ? [...rowsByOutput(table)].find(([output]) => !equal(output, value))?.[1]
      : undefined;
  const isOrdered = table.args.length === 1 && root.sort === "int";
  if (isOrdered && own.length > 1) {
    const runs = runsOf(table, own);
    const fewest = Math.min(own.length, others?.length ?? Infinity);
    if (!literals.hasValueLiterals(root) || fewest > MAX_LISTED_RUN * runs.length) return inRuns(literals, root, runs);
  }
  return others && others.length < own.length ? -inRows(literals, table, others) : inRows(literals, table, own);
}

const surelyHasValue = (root: Term): boolean =>
  root.sort === "bool" ||
  (root.op === "read" && root.unknown.domain !== undefined && !readsUnknowns(root.unknown.domain));

/**
 * One of several roots may lie in a branch that is not taken, and so have no value. The rows are then the same for all
 * its values, and the first stands in.
 */
function inRows(literals: Literals, { args }: Table, rows: readonly number[]): Wire {
  const columns = args.map(outputsOf);
  const isAt = (root: Term, position: number): Wire =>
    position === 0 && args.length > 1 && literals.terms.guardedRoots.has(root) && !surelyHasValue(root)
      ? literals.hasFirstOrNoValue(root)
      : literals.equals(root, defined(outputsOf(root)[position]));
  const conjunctions = rows.map((row) => {
    const wires: Wire[] = [];
    for (let i = args.length - 1, rest = row; i >= 0 && !wires.includes(FALSE); i--) {
      const values = at(columns, i);
      wires.push(isAt(at(args, i), rest % values.length));
      rest = Math.floor(rest / values.length);
    }
    return literals.gates.and(wires);
  });
  return literals.gates.or(conjunctions);
}

/** The first and last rows of the longest stretches that have no other output. An open end is left out. */
function runsOf({ outputs }: Table, rows: readonly number[]): (readonly [number | undefined, number | undefined])[] {
  const isUnreached = (from: number, to?: number): boolean =>
    outputs.slice(from, to).every((output) => output === undefined);
  const runs: [number, number][] = [];
  for (const row of rows) {
    const last = runs.at(-1);
    if (last && isUnreached(last[1] + 1, row)) last[1] = row;
    else runs.push([row, row]);
  }
  return runs.map(([first, last], i) => [
    i === 0 && isUnreached(0, first) ? undefined : first,
    i === runs.length - 1 && isUnreached(last + 1) ? undefined : last,
  ]);
}

function inRuns(literals: Literals, root: Term, runs: ReturnType<typeof runsOf>): Wire {
  const values = outputsOf(root) as readonly number[];
  const conjunctions = runs.map(([first, last]) =>
    literals.gates.and([
      first === undefined ? TRUE : literals.atLeast(root, at(values, first)),
      last === undefined ? TRUE : -literals.atLeast(root, at(values, last) + 1),
    ]),
  );
  return literals.gates.or(conjunctions);
}

/** For a table that only rises or only falls: an order literal of its root. */
export function tableAtLeast(literals: Literals, table: Table, level: number): Wire {
  const [root] = operands(table);
  const values = outputsOf(root) as readonly number[];
  const reaches = (output: Value | undefined): boolean => output !== undefined && (output as number) >= level;
  return defined(slopeOf(table)) > 0
    ? literals.atLeast(root, at(values, table.outputs.findIndex(reaches)))
    : -literals.atLeast(root, at(values, table.outputs.findLastIndex(reaches)) + 1);
}
