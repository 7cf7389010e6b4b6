import type { AspText } from "../../asp/print.js";
import type { Representation } from "../../asp/representations/representation.js";
import type { Predicate } from "../../asp/rules/rules.js";
import type { Unknown, UnknownAtKey } from "../../core/core.js";
import type { Assignment } from "../../core/evaluate/assignment.js";
import { equal, SetValue, setOf, type Value } from "../../core/value.js";
import { at, defined } from "../../support/invariant.js";
import type { Assumption } from "../session/question.js";
import type { Problem } from "../session/session.js";
import { withFreeAtoms } from "../session/single-runs.js";

/** An unknown has this value at the key, or has not. For a subset it is an element, and for a proposition `true`. */
export interface CellAssumption extends UnknownAtKey {
  readonly value: Value;
  readonly holds: boolean;
}

/** No rule defines it. */
const NEVER: Predicate = { name: "never", arity: 0 };

/** A translation may work on a copy of an unknown. */
const isCopyOf = (a: Unknown, b: Unknown): boolean => a.place === b.place && a.name === b.name;

/**
 * The problem with only the answer sets in which the assumptions hold. Its text stays as it is, unless a value with
 * several atoms is excluded.
 */
export function assuming(problem: Problem, asp: AspText, cells: readonly CellAssumption[] = []): Problem {
  const [assumed, rules] = [[] as Assumption[], [] as string[]];
  const representations = representationsIn(asp);
  for (const cell of cells) {
    const atoms = atomsOf(cell, defined(representations.find(({ unknown }) => isCopyOf(unknown, cell.unknown))), asp);
    if (cell.holds || atoms.length === 1) assumed.push(...atoms.map((atom) => ({ atom, holds: cell.holds })));
    else rules.push(`:- ${["#true", ...atoms].join(", ")}.`);
  }
  return { ...problem, text: withFreeAtoms(problem.text, [], rules), assumed };
}

function representationsIn({ program: { outputs, unknowns } }: AspText): Representation[] {
  return [...outputs.values(), ...(unknowns?.values() ?? [])].flatMap((each) =>
    "representation" in each ? each.representation : [],
  );
}

/** The atoms that all hold if and only if the cell has the value. */
function atomsOf({ unknown, key, value }: CellAssumption, { encode, shown }: Representation, asp: AspText): string[] {
  const { symbols, nameOf } = asp;
  return encode(key, unknown.choice === "subset" ? setOf([value]) : value).map((row) => {
    if (!row.every((part) => symbols.knows(part))) return nameOf(NEVER);
    return nameOf(at(shown, 0)) + (row.length > 0 ? `(${row.map((part) => symbols.spell(part)).join(",")})` : "");
  });
}

export function allHold(cells: readonly CellAssumption[], assignment: Assignment): boolean {
  return cells.every(({ unknown, key, value, holds }) => {
    const chosen = defined([...assignment].find(([own]) => isCopyOf(own, unknown))?.[1].get(key));
    return (
      holds === (unknown.choice === "subset" && chosen instanceof SetValue ? chosen.has(value) : equal(chosen, value))
    );
  });
}
