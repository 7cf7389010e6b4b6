import type { Unknown } from "../core/core.js";
import type { Assignment } from "../core/evaluate/assignment.js";
import { symbol, type Value } from "../core/value.js";
import { remember, times } from "../support/collections.js";
import { defined } from "../support/invariant.js";
import type { AspProgram } from "./program.js";
import { argumentsOfKey } from "./representations/keys.js";
import type { Representation } from "./representations/representation.js";
import {
  type Atom,
  atom,
  type Body,
  defining,
  factAtom,
  forbidding,
  type Predicate,
  type Row,
  type Rule,
  zeroCost,
} from "./rules/rules.js";
import { fresh, type Term, valueTerm } from "./rules/terms.js";

// Rules that compare an answer set with given values, cell by cell. They read only the shown atoms and the domains, so
// they suit every representation and both translations. The cell is named by a number, and in a subset by its element too.
//
//     changed(C,0) :- had(C,K,X,V), domain_seat(K), not seat(X,V).
//     changed(C,V) :- had_key(C,X), team(X,V), not had(C,X,X,V).

/** `changed(Cell, Element)`, and its rules. */
export interface Comparison {
  readonly changed: Predicate;
  readonly rules: readonly Rule[];
}

/** What one cell of the model asks of one unknown of the rules. */
interface Demand {
  readonly cell: number;
  readonly key: Value;
  readonly value: Value;
}

/** It stands for a value that the unknown has no room for. */
const NO_ROOM = symbol("no_room");

/** The program must have been translated `withDomains`. A key that an answer set lacks is not compared. */
export function comparisonWith(values: Assignment, { outputs, split }: AspProgram): Comparison {
  const changed = { name: "changed", arity: 2 };
  const representations = new Map(
    [...outputs.values()].flatMap((output) =>
      output.kind === "unknown" ? [[output.representation.unknown, output.representation] as const] : [],
    ),
  );
  let cells = 0;
  const rules = [...values].flatMap(([unknown, byKey]) => {
    const demands = new Map<Unknown, Demand[]>();
    for (const [ownKey, ownValue] of byKey) {
      const cell = cells++;
      const parts = split?.slotted.get(unknown)?.encode(ownKey, ownValue, NO_ROOM) ?? [
        { unknown, key: ownKey, value: ownValue },
      ];
      for (const { unknown: part, key, value } of parts)
        remember(demands, split?.counterpartOf(part) ?? part, () => []).push({ cell, key, value });
    }
    return [...demands].flatMap(([part, own]) =>
      rulesFor(defined(representations.get(part)), own, changed, unknown.choice === "subset"),
    );
  });
  return { changed, rules };
}

function rulesFor(
  representation: Representation,
  demands: readonly Demand[],
  changed: Predicate,
  hasCellPerElement: boolean,
): Rule[] {
  const { unknown, domain } = representation;
  const [cell, key] = [fresh("Cell"), fresh("K")];
  const table = (name: string, args: readonly Term[], facts: readonly Row[]): Atom =>
    factAtom(`${name}_${unknown.name}`, facts, args);
  return representation.shown.flatMap((shown) => {
    const args = times(shown.arity, () => fresh());
    const rows = demands.flatMap((each) =>
      representation.encode(each.key, each.value).map((row) => [each.cell, each.key, ...row]),
    );
    const had = table("had", [cell, key, ...args], rows);
    const head = atom(changed, [cell, hasCellPerElement ? defined(args.at(-1)) : valueTerm(0)]);
    const lost = defining(head, [had, atom(domain, [key]), atom(shown, args, true)]);
    // An element that has not lost an atom cannot have gained one.
    if (unknown.choice === "element") return [lost];
    const keys = demands.map((each) => [each.cell, each.key, ...argumentsOfKey(unknown, each.key)]);
    const hadKey = table("had_key", [cell, key, ...args.slice(0, unknown.arity)], keys);
    return [lost, defining(head, [hadKey, atom(shown, args), { ...had, negated: true }])];
  });
}

const anyChange = (changed: Predicate): { readonly terms: readonly Term[]; readonly condition: Body } => {
  const terms = [fresh("Cell"), fresh("Element")];
  return { terms, condition: [atom(changed, terms)] };
};

/** The number of changes becomes the objective at this priority. */
export function fewestChanges({ changed, rules }: Comparison, priority: number): Rule[] {
  const { terms, condition } = anyChange(changed);
  return [
    ...rules,
    { head: { kind: "minimize", terms: [valueTerm(1), ...terms], priority }, body: condition, origin: undefined },
    zeroCost(priority),
  ];
}

export function atLeastChanges({ changed, rules }: Comparison, count: number): Rule[] {
  const elements = [anyChange(changed)];
  const body: Body = [{ kind: "aggregate", operation: "count", elements, relation: "<", bound: valueTerm(count) }];
  return [...rules, forbidding(body)];
}

/** Defines an atom that holds if anything has changed. */
export function anyChanges({ changed, rules }: Comparison, head: Predicate): Rule[] {
  return [...rules, defining(atom(head, []), anyChange(changed).condition)];
}
