import { readsUnknowns } from "../../core/analysis.js";
import { Closure, Data, setOf, type Value } from "../../core/value.js";
import { remember, unique } from "../../support/collections.js";
import { reachable } from "../../support/graph.js";
import { defined } from "../../support/invariant.js";
import { Unsuitable } from "../budget.js";
import { candidatesOf, MAX_VALUES } from "./candidates.js";
import { outputsOf, rootOf, table } from "./tables.js";
import { isConstant, isWhole, type Outputs, perTerm, type Term } from "./term.js";
import type { Terms } from "./terms.js";

/** A term with more roots than this has too many rows to go through. */
const MAX_ROOTS = 18;

/** The most rows for a table of a call or a look-up. */
export const MAX_ROWS = 200_000;

/** The combinations of the roots that some terms depend on. */
export interface Rows {
  readonly roots: readonly Term[];
  readonly count: number;
}

const rootsIn: (term: Term) => readonly Term[] | undefined = perTerm((term: Term) => {
  if (isConstant(term)) return [];
  if (isWhole(term)) return [rootOf(term)];
  return term.op === "closure" && readsUnknowns(term.lambda) ? undefined : rootsOfAll([...term.guards, ...term.args]);
});

function rootsOfAll(parts: readonly Term[]): readonly Term[] | undefined {
  const roots: Term[] = [];
  for (const part of parts) {
    const own = rootsIn(part);
    if (!own) return undefined;
    for (const root of own) if (!roots.includes(root) && roots.push(root) > MAX_ROOTS) return undefined;
  }
  return roots;
}

/** The one root that all the parts follow from, whether or not it has candidates. */
export function soleRootOf(parts: readonly Term[]): Term | undefined {
  const roots = rootsOfAll(parts);
  return roots?.length === 1 ? roots[0] : undefined;
}

/** Absent if there would be more rows than this. */
export function rowsOf(parts: readonly Term[], maxRows: number): Rows | undefined {
  const roots = rootsOfAll(parts);
  if (!roots) return undefined;
  let count = 1;
  for (const root of roots) {
    count *= candidatesOf(root)?.length ?? Infinity;
    if (!(count <= maxRows)) return undefined;
  }
  return { roots: unique(roots).sort((a, b) => a.id - b.id), count };
}

/** Calls back with the values of the parts in each row. A row in which one has no value is not reached, and gives none. */
export function mapRows<T>(
  terms: Terms,
  { roots, count }: Rows,
  parts: readonly Term[],
  visit: (values: readonly Value[]) => T,
): (T | undefined)[] {
  terms.budget.spend(count);
  const reached = reachable(parts, ({ op, args }) => (op === "construct" || op === "closure" ? args : []));
  const unguarded = new Set([...reached].filter(isWhole).map(rootOf));
  for (const root of roots) if (!unguarded.has(root)) terms.guardedRoots.add(root);
  const sizes = roots.map((root) => outputsOf(root).length);
  const positions = roots.map(() => 0);
  const readers = new Map<Term, Reader>();
  const readerOf = (term: Term): Reader => remember(readers, term, () => reader(term, roots, positions, readerOf));
  const read = allOf(parts.map(readerOf));
  const results: (T | undefined)[] = [];
  for (let row = 0; row < count; row++) {
    for (let i = roots.length - 1, rest = row; i >= 0; i--) {
      positions[i] = rest % (sizes[i] as number);
      rest = Math.floor(rest / (sizes[i] as number));
    }
    const values = read();
    results.push(values && visit(values));
  }
  return results;
}

type Reader = () => Value | undefined;

const allOf = (readers: readonly Reader[]) => (): Value[] | undefined => {
  const values: Outputs = readers.map((read) => read());
  return values.includes(undefined) ? undefined : (values as Value[]);
};

function reader(
  term: Term,
  roots: readonly Term[],
  positions: readonly number[],
  readerOf: (part: Term) => Reader,
): Reader {
  if (isConstant(term)) return () => term.value;
  if (isWhole(term)) {
    const [outputs, index] = [outputsOf(term), roots.indexOf(rootOf(term))];
    return () => outputs[positions[index] as number];
  }
  const [args, guards] = [term.args.map(readerOf), term.guards.map(readerOf)];
  if (term.op === "choice") return () => args[guards.findIndex((guard) => guard() === true)]?.();
  return () => {
    const parts = allOf(term.op === "set" ? args.filter((_, i) => defined(guards[i])() === true) : args)();
    if (!parts) return undefined;
    if (term.op === "construct") return new Data(term.tag, parts);
    return term.op === "closure" ? new Closure(term.lambda, parts) : term.op === "set" ? setOf(parts) : undefined;
  };
}

/** The values that any term may have, for a split one too. */
export function valuesOf(terms: Terms, term: Term): readonly Value[] {
  const values = candidatesOf(isConstant(term) || isWhole(term) ? term : asTable(terms, term));
  if (!values) throw new Unsuitable("a value has too many candidates to list");
  return values;
}

function asTable(terms: Terms, term: Term): Term {
  const rows = rowsOf([term], MAX_VALUES);
  if (!rows) throw new Unsuitable("a value has too many candidates to list");
  return table(
    terms,
    rows.roots,
    mapRows(terms, rows, [term], ([value]) => value),
  );
}
