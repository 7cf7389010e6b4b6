import { remember } from "../../support/collections.js";
import { atLeast, type Literal, opposite, type Row, totalOf } from "./rows.js";

// Where a constraint is switched off, the rows that define its parts stay behind. They restrict nothing, but make the
// linear program larger, and give it hundreds of fractions to branch on. To leave a row out is sound in any case.

/** The most pairs of rows that are compared for one variable. */
const MAX_PAIRS = 64;

/**
 * Leaves out each variable that can satisfy its rows whatever the others are, with those rows. `idle` has them in an
 * order in which they can be given values after all others.
 */
export function withoutIdle(all: readonly Row[], kept: ReadonlySet<number>): { rows: Row[]; idle: number[] } {
  const rows = new Set(all);
  const occurrences = new Map<Literal, Set<Row>>();
  const rowsWith = (literal: Literal): Set<Row> => remember(occurrences, literal, () => new Set());
  for (const row of rows) for (const { literal } of row.terms) rowsWith(literal).add(row);

  const idle = new Set<number>();
  const due = new Set(Array.from(occurrences.keys(), Math.abs).sort((a, b) => b - a));
  for (const variable of due) {
    due.delete(variable);
    if (kept.has(variable) || idle.has(variable) || !isIdle(variable, rowsWith(variable), rowsWith(-variable)))
      continue;
    idle.add(variable);
    for (const row of [...rowsWith(variable), ...rowsWith(-variable)]) {
      rows.delete(row);
      for (const { literal } of row.terms) {
        rowsWith(literal).delete(row);
        due.add(Math.abs(literal));
      }
    }
  }
  return { rows: [...rows], idle: [...idle].reverse() };
}

/** It satisfies each of its rows alone, and no two of them can need it to go both ways. */
function isIdle(variable: number, positive: ReadonlySet<Row>, negative: ReadonlySet<Row>): boolean {
  if (positive.size * negative.size > MAX_PAIRS) return false;
  const decides = ({ terms, least }: Row): boolean =>
    terms.some(({ literal, weight }) => Math.abs(literal) === variable && weight >= least);
  for (const rows of [positive, negative]) for (const row of rows) if (!decides(row)) return false;
  for (const a of positive) for (const b of negative) if (canBothFail(a, b, variable)) return false;
  return true;
}

/** Without the variable. It may say so wrongly, as it only tries the sum of the two failures. */
function canBothFail(a: Row, b: Row, variable: number): boolean {
  const others = [...a.terms, ...b.terms].filter(({ literal }) => Math.abs(literal) !== variable);
  const { terms, least } = atLeast(totalOf(others) - a.least - b.least + 2, others.map(opposite));
  return totalOf(terms) >= least;
}
