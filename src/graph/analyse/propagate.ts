import { remember } from "../../support/collections.js";
import type { Interval } from "../summary.js";

/** An integer unknown at one key, with its declared bounds. Variables are told apart by identity. */
export interface BoundedVariable extends Interval {
  /** Its values lie multiples of this apart. */
  readonly stride: number;
}

/** The sum of the terms and the constant is 0 or more. No partial sum is too large for a double to be exact. */
export interface Inequality {
  readonly terms: readonly (readonly [BoundedVariable, number])[];
  readonly constant: number;
}

export type Propagated =
  /** A variable that is missing keeps its declared bounds. */
  | { readonly tightened: ReadonlyMap<BoundedVariable, Interval> }
  /** No values within the bounds satisfy this one. */
  | { readonly violated: Inequality };

/** Propagation stops after this many visits to each term. It has then found less, but nothing wrong. */
const VISITS_PER_TERM = 50;
const MAX_SWEEPS = 1000;

/** Tightens each variable to what each inequality leaves it when all other terms are at their greatest. */
export function propagate(inequalities: readonly Inequality[]): Propagated {
  const tightened = new Map<BoundedVariable, Interval>();
  const boundsOf = (variable: BoundedVariable): Interval => tightened.get(variable) ?? variable;
  const users = new Map<BoundedVariable, Inequality[]>();
  for (const inequality of inequalities)
    for (const [variable] of inequality.terms) remember(users, variable, () => []).push(inequality);
  const pending = new Set(inequalities);
  let visitsLeft = VISITS_PER_TERM * inequalities.reduce((count, { terms }) => count + terms.length + 1, 0);

  // The sweeps alternate, so that two of them carry lower bounds up a chain and upper bounds down it.
  const orders = [inequalities, inequalities.toReversed()];
  for (let sweep = 0; pending.size > 0 && visitsLeft > 0 && sweep < MAX_SWEEPS; sweep++) {
    for (const inequality of orders[sweep % 2] ?? []) {
      if (!pending.delete(inequality)) continue;
      const { terms, constant } = inequality;
      visitsLeft -= terms.length;
      const slack = terms.reduce(
        (sum, [variable, by]) => sum + by * boundsOf(variable)[by > 0 ? "high" : "low"],
        constant,
      );
      if (slack < 0) return { violated: inequality };
      for (const [variable, by] of terms) {
        const [{ low, high }, most] = [boundsOf(variable), Math.floor(slack / Math.abs(by))];
        if (most >= high - low) continue;
        const reach = most - (most % variable.stride);
        tightened.set(variable, by > 0 ? { low: high - reach, high } : { low, high: low + reach });
        for (const user of users.get(variable) ?? []) if (user !== inequality) pending.add(user);
      }
    }
  }
  return { tightened };
}
