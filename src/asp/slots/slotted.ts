import { constant, ifThenElse, letIn, local, primitive, TRUE, variable } from "../../core/build.js";
import type { Expr, Unknown, UnknownAtKey } from "../../core/core.js";
import type { Assignment } from "../../core/evaluate/assignment.js";
import type { Value } from "../../core/value.js";
import { ValueMap } from "../../core/value-map.js";
import { defined } from "../../support/invariant.js";
import { all, Conditions, some } from "./conditions.js";
import type { Layout, Slot } from "./layout.js";
import { Parts } from "./parts.js";
import type { Rewrite } from "./reads.js";
import { Builders, slotValuesOf, valueFrom } from "./values.js";
import { integersByKey, type SpacesByKey } from "./wrapped.js";

// An unknown list or tree is a small unknown for each of its slots: whether the list goes on, its next item, and so on.
// A slot that the value does not use has its least value, so each solution comes once.
//
//     xs :: element of listsUpTo {1..9} 40. total xs = 2.
//
//     1 { xs_slot(X,V) : V = 1..9 } 1 :- xs_slots(X).
//     { xs_slot_2(X,1) } :- xs_slots_2(X).

/** The most values at one key. */
export const sizeOf = (spaces: SpacesByKey): number =>
  spaces.reduce((most, { space }) => Math.max(most, space.size), 0);

export class Slotted {
  readonly parts: Parts;
  private readonly domain: Expr | undefined;
  private readonly builders: Builders;
  private readonly conditions: Conditions;

  /** `rewritten` gives an expression of the model in terms of slots. */
  constructor(
    readonly unknown: Unknown,
    readonly spaces: SpacesByKey,
    readonly layout: Layout,
    slots: readonly Slot[],
    rewritten: Rewrite,
  ) {
    this.domain = unknown.domain && rewritten(unknown.domain);
    this.parts = new Parts(unknown, this.domain, slots, integersByKey(unknown.name, spaces));
    this.builders = new Builders(this.parts);
    this.conditions = new Conditions(this.parts, this.builders, rewritten);
  }

  /** Stands for a read of the unknown. Without a declared domain, this is also what puts the key in the domain. */
  read(key: Expr): Expr {
    if (this.domain) return this.builders.value(this.layout, key);
    const name = variable("key");
    const reads = this.parts.slots.map((slot) => letIn(variable("_"), this.parts.read(slot, local(name)), TRUE));
    const [isProper, value] = [this.isProper(local(name)), this.builders.value(this.layout, local(name))];
    return letIn(name, key, ifThenElse(all([...reads, isProper]), value, primitive("fail", [constant("")])));
  }

  /** That the slots at each declared key hold a member of its space, and nothing else. */
  constraint(): Expr {
    const key = variable("key");
    return this.domain ? { kind: "forall", variable: key, source: this.domain, body: this.isProper(local(key)) } : TRUE;
  }

  /** The unknown's values, from those of its slots. */
  decode(assignment: Assignment): ValueMap<Value> {
    const values = new ValueMap<Value>();
    for (const key of this.parts.keysAmong((part) => assignment.get(part)?.keys() ?? []))
      values.set(
        key,
        valueFrom(this.layout, (slot) => this.parts.valueIn(assignment, slot, key)),
      );
    return values;
  }

  /** The values of the slots that it uses. If it does not fit, some slot has `misfit`. */
  encode(key: Value, value: Value, misfit: Value): (UnknownAtKey & { readonly value: Value })[] {
    const first = defined(this.parts.slots.find(({ choice }) => choice === "element"));
    return (slotValuesOf(this.layout, value) ?? [[first, misfit]]).flatMap(([slot, own]) => {
      const cell = this.parts.cellOf(slot, key);
      return cell ? { ...cell, value: own } : [];
    });
  }

  private isProper(key: Expr): Expr {
    const { conditions, layout, parts, spaces } = this;
    if (parts.valuesByKey) return TRUE;
    const inSpace = spaces.map(({ space, keys }) =>
      all([
        spaces.length > 1 ? primitive("member", [constant(keys), key]) : TRUE,
        conditions.isMember(layout, space, key),
      ]),
    );
    // The pins are many small clauses, which a circuit gives as facts.
    return all([parts.shared((each) => all(conditions.pins(layout, each)), true)(key), some(inSpace)]);
  }
}
