import { reject } from "../../support/report/diagnostic.js";
import type { Place } from "../../support/report/source.js";
import { isBuiltin, resolved, type Type, typePrinter } from "./type.js";
import { requirePrintable, unify, withTypeSizeLimit } from "./unify.js";

/** Why a type is expected, as the first half of a sentence. It is given the type's description. */
export type Reason = (expected: string) => string;

export function requireType(expected: Type, actual: Type, place: Place, reason: Reason): void {
  const mismatch = withTypeSizeLimit(place, () => unify(expected, actual));
  if (!mismatch) return;
  for (const type of [expected, actual]) requirePrintable(type, place);
  const print = typePrinter();
  if (mismatch === "infinite") {
    reject("this would need an infinite type", place, {
      label: `${print(actual)}, which would also have to be ${print(expected)}`,
      hint: "a value cannot contain itself, nor a function take itself; look for a missing or an extra argument",
    });
  }
  if (mismatch === "function") {
    reject("a function cannot be compared, put in a set, chosen by an unknown or passed to one", place, {
      label: print(actual),
      hint: hintFor(expected, actual) ?? "is an argument missing? Lists and tuples can hold functions",
    });
  }
  const message = `${reason(describe(expected, print))}, but this is ${describe(actual, print)}`;
  reject(message, place, { label: print(actual), hint: hintFor(expected, actual) });
}

export function describe(type: Type, print = typePrinter()): string {
  const current = resolved(type);
  const text = print(current);
  if (current.kind === "function") return `a function ${text}`;
  if (current.kind === "tuple")
    return current.items.length === 0 ? text : `a ${current.items.length === 2 ? "pair" : "tuple"} ${text}`;
  return `${/^[AEIOU]/.test(text) ? "an" : "a"} ${text}`;
}

function hintFor(expectedType: Type, actualType: Type): string | undefined {
  const expected = resolved(expectedType);
  const actual = resolved(actualType);
  if (expected.kind === "variable") return undefined;
  if (actual.kind === "function" && expected.kind !== "function") return "is an argument missing?";
  if (actual.kind === "tuple" && actual.items.length === 2 && expected.kind === "named") {
    return "take the pair apart: \\(a, b) -> …. Arguments stand side by side: f a b";
  }
  if (isBuiltin(expected, "Int") && isBuiltin(actual, "Bool")) return "`toInt` turns a Bool into 0 or 1";
  if (isBuiltin(expected, "Bool") && isBuiltin(actual, "Int"))
    return "compare the number with something, as in `x > 0`";
  if (isBuiltin(expected, "Set") && isBuiltin(actual, "List"))
    return "sets are written {1, 2}; `toSet` makes one of a list and drops its repeats, and `foldl` goes through all of a list";
  if (isBuiltin(expected, "List") && isBuiltin(actual, "Set"))
    return "`toList` turns a set into a list; lists are written [1, 2]";
  return undefined;
}
