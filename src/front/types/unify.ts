import { remember, zip } from "../../support/collections.js";
import { MAX_TYPE_SIZE } from "../../support/limits.js";
import { exceed } from "../../support/report/diagnostic.js";
import type { Place } from "../../support/report/source.js";
import { plural } from "../../support/report/wording.js";
import {
  type DataType,
  GENERIC,
  partsOf,
  resolved,
  substitute,
  type Type,
  type TypeVariable,
  variable,
} from "./type.js";

export type Mismatch = "different" | "infinite" | "function";

/** Types share their parts, so a short model can have one that is exponential as a tree. */
class TypeTooLarge extends Error {}

/** Returns a function to call for each part that a walk over a type visits. It throws once there are too many. */
function budget(): () => void {
  let left = MAX_TYPE_SIZE;
  return () => {
    if (left-- === 0) throw new TypeTooLarge();
  };
}

export function unify(left: Type, right: Type, spend = budget()): Mismatch | undefined {
  spend();
  const a = resolved(left);
  const b = resolved(right);
  if (a === b) return undefined;
  if (a.kind === "variable") return solve(a, b);
  if (b.kind === "variable") return solve(b, a);
  if (a.kind !== b.kind || partsOf(a).length !== partsOf(b).length) return "different";
  if (a.kind === "named" && b.kind === "named" && a.declared !== b.declared) return "different";
  for (const [partA, partB] of zip(partsOf(a), partsOf(b))) {
    const mismatch = unify(partA, partB, spend);
    if (mismatch) return mismatch;
  }
  return undefined;
}

/** Runs the action, and reports a type that is too large at `place`. Where calls nest, the innermost reports it. */
export function withTypeSizeLimit<T>(place: Place, action: () => T): T {
  try {
    return action();
  } catch (thrown) {
    if (!(thrown instanceof TypeTooLarge)) throw thrown;
    return exceed(`the type of this has more than ${plural(MAX_TYPE_SIZE, "part")}`, place, {
      hint: "use a list or a declared type in place of nested tuples",
    });
  }
}

function solve(unsolved: TypeVariable, type: Type): Mismatch | undefined {
  const inside = variablesOf(type);
  if (inside.includes(unsolved)) return "infinite";
  if (unsolved.comparable && !makeComparable(type)) return "function";
  for (const other of inside) other.level = Math.min(other.level, unsolved.level);
  unsolved.solution = type;
  return undefined;
}

export function variablesOf(type: Type, spend = budget()): TypeVariable[] {
  spend();
  const current = resolved(type);
  return current.kind === "variable" ? [current] : partsOf(current).flatMap((part) => variablesOf(part, spend));
}

export function requirePrintable(type: Type, place: Place): void {
  withTypeSizeLimit(place, () => variablesOf(type));
}

export function holdsFunction(type: Type, seen = new Set<DataType>()): boolean {
  const current = resolved(type);
  if (current.kind === "function" || partsOf(current).some((part) => holdsFunction(part, seen))) return true;
  if (current.kind !== "named" || seen.has(current.declared)) return false;
  seen.add(current.declared);
  return current.declared.constructors.some(({ fields }) => fields.some((field) => holdsFunction(field, seen)));
}

/**
 * Marks the type's variables as comparable, so that it can never hold a function. Returns false if it already holds
 * one.
 */
export function makeComparable(type: Type): boolean {
  const variables = variablesOf(type);
  if (holdsFunction(type)) return false;
  for (const inside of variables) inside.comparable = true;
  return true;
}

export function generalise(type: Type, level: number): void {
  for (const inside of variablesOf(type)) if (inside.level > level) inside.level = GENERIC;
}

/** `chosen` gets the fresh variable for each generic one. */
export function instantiate(type: Type, level: number, chosen: Map<TypeVariable, Type>): Type {
  if (!variablesOf(type).some((inside) => inside.level === GENERIC)) return type;
  return substitute(type, (inside) =>
    inside.level === GENERIC ? remember(chosen, inside, () => variable(level, inside.comparable)) : inside,
  );
}
