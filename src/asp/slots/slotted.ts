import {
  apply,
  constant,
  construct,
  FALSE,
  field,
  global,
  ifThenElse,
  lambda,
  letIn,
  local,
  primitive,
  reference,
  TRUE,
  tuple,
  variable,
} from "../../core/build.js";
import type { Expr, Unknown } from "../../core/core.js";
import type { Assignment } from "../../core/evaluate/assignment.js";
import { argumentsOf } from "../../core/evaluate/assignment.js";
import { alternativesOf, type Space } from "../../core/spaces/space.js";
import { Data, EMPTY_SET, type SetValue, setOf, tupleOf, tupleTag, UNIT, type Value } from "../../core/value.js";
import { ValueMap } from "../../core/value-map.js";
import { balanced, remember, times, unique } from "../../support/collections.js";
import { at, defined } from "../../support/invariant.js";
import { isFixed, type Layout, type Slot } from "./layout.js";

// An unknown list or tree is a small unknown for each of its slots. Slots with the same values are one unknown, whose
// last argument is the number of the slot. A slot that the value does not use has its least value, so each solution
// comes once.
//
//     xs :: element of listsUpTo {1..9} 40.
//
//     1 { xs_slot(N,V) : V = 1..9 } 1 :- xs_slot_domain(N).

/** The spaces that an unknown is chosen from, each with its keys. With only one, the keys are left out. */
export type SpacesByKey = readonly { readonly space: Space; readonly keys: SetValue }[];

export const sizeOf = (spaces: SpacesByKey): number =>
  spaces.reduce((most, { space }) => Math.max(most, space.size), 0);

const all = (tests: readonly Expr[]): Expr =>
  tests.includes(FALSE)
    ? FALSE
    : balanced(
        tests.filter((test) => test !== TRUE),
        TRUE,
        (a, b) => ifThenElse(a, b, FALSE),
      );
const some = (tests: readonly Expr[]): Expr =>
  tests.includes(TRUE)
    ? TRUE
    : balanced(
        tests.filter((test) => test !== FALSE),
        FALSE,
        (a, b) => ifThenElse(a, TRUE, b),
      );
const equals = (expr: Expr, value: Value): Expr => primitive("equal", [expr, constant(value)]);

/** A function of the key, as a global so that its uses share it. */
type OfKey = (key: Expr) => Expr;

export class Slotted {
  /** The unknowns that stand for the slots. */
  readonly parts: readonly Unknown[];
  private readonly partOf = new Map<Slot, Unknown>();
  private readonly values = new Map<Layout, OfKey>();
  private readonly tests = new Map<Layout, Map<Space, OfKey>>();

  /** `slots` are those that get an unknown. `rewritten` gives an expression of the model in terms of slots. */
  constructor(
    readonly unknown: Unknown,
    private readonly spaces: SpacesByKey,
    private readonly layout: Layout,
    private readonly slots: readonly Slot[],
    private readonly rewritten: (expr: Expr) => Expr,
  ) {
    const groups = new ValueMap<Slot[]>();
    for (const slot of slots) remember(groups, tupleOf([slot.choice, slot.values]), () => []).push(slot);
    // `--part` cuts the search at the first unknowns, and those with many values cut it most evenly.
    const ordered = Array.from(groups, ([, group]) => group).sort(
      (a, b) => at(b, 0).values.size - at(a, 0).values.size,
    );
    this.parts = ordered.map((group) => this.partFor(group));
  }

  /** The most values that it has at one key. */
  get size(): number {
    return sizeOf(this.spaces);
  }

  /** It is a set, with a slot for each element. */
  get isSet(): boolean {
    return this.layout.kind === "whole";
  }

  /** Stands for a read of the unknown. Without a declared domain, this is also what says that the key is in it. */
  read(key: Expr): Expr {
    const whole = this.valueOf(this.layout);
    if (this.unknown.domain) return whole(key);
    const name = variable("key");
    const reads = this.slots.map((slot) => letIn(variable("_"), this.readSlot(slot, local(name)), TRUE));
    return letIn(
      name,
      key,
      ifThenElse(all([...reads, this.isProper(local(name))]), whole(local(name)), primitive("fail", [constant("")])),
    );
  }

  /** That the slots at each key hold a member of its space, and nothing else. */
  get constraint(): Expr {
    const [{ domain }, key] = [this.unknown, variable("key")];
    const hasPins = this.pins(this.layout, local(key)).length > 0;
    const body = this.ofKey((each) => this.isProper(each), hasPins)(local(key));
    return domain ? { kind: "forall", variable: key, source: this.rewritten(domain), body } : TRUE;
  }

  /** The unknown's values, from those of its slots. */
  decode(assignment: Assignment): ValueMap<Value> {
    const values = new ValueMap<Value>();
    for (const key of this.keysAmong((part) => assignment.get(part)?.keys() ?? [])) {
      const chosen = (slot: Slot): Value =>
        isFixed(slot)
          ? defined(slot.values.least)
          : (assignment.get(defined(this.partOf.get(slot)))?.get(this.keyOfSlot(key, slot)) ?? EMPTY_SET);
      const build = (layout: Layout): Value => {
        if (layout.kind === "whole") return chosen(layout.slot);
        const { tag, fields } = at(layout.constructors, layout.slot ? (chosen(layout.slot) as number) : 0);
        return new Data(tag, fields.map(build));
      };
      values.set(key, build(this.layout));
    }
    return values;
  }

  /** The unknown's own keys, from those of its parts. */
  keysAmong(keysOf: (part: Unknown) => readonly Value[]): Value[] {
    const { arity } = this.unknown;
    const part = defined(this.parts.find(({ choice }) => choice === "element"));
    const keys = keysOf(part).map((key) =>
      arity === 0 ? UNIT : arity === 1 ? at((key as Data).fields, 0) : tupleOf((key as Data).fields.slice(0, -1)),
    );
    return [...setOf(keys).elements];
  }

  private keyOfSlot(key: Value, { number }: Slot): Value {
    return this.unknown.arity === 0 ? number : tupleOf([...argumentsOf(this.unknown, key), number]);
  }

  private slotKey(key: Expr, number: Expr): Expr {
    const { arity } = this.unknown;
    return arity === 0
      ? number
      : tuple([...(arity === 1 ? [key] : times(arity, (i) => field(key, tupleTag(arity), i))), number]);
  }

  private partFor(group: readonly Slot[]): Unknown {
    const [{ name, place, arity, domain }, { choice, values }] = [this.unknown, at(group, 0)];
    const [key, number] = [variable("key"), variable("slot", false)];
    const numbers = constant(setOf(group.map((slot) => slot.number)));
    const atKey: Expr = {
      kind: "gather",
      variable: number,
      source: numbers,
      body: primitive("set", [this.slotKey(local(key), local(number))]),
    };
    const keys =
      domain &&
      global(`${name}_slots`, () => ({ kind: "gather", variable: key, source: this.rewritten(domain), body: atKey }));
    const options = reference(global(`${name}_options`, () => constant(values)));
    const part = {
      name: `${name}_slot`,
      place,
      arity: arity + 1,
      choice,
      domain: keys && reference(keys),
      range: lambda([variable("key")], options),
      permutation: false,
    };
    for (const slot of group) this.partOf.set(slot, part);
    return part;
  }

  private readSlot(slot: Slot, key: Expr): Expr {
    if (!this.partOf.has(slot)) return constant(defined(slot.values.least));
    return { kind: "read", unknown: defined(this.partOf.get(slot)), key: this.slotKey(key, constant(slot.number)) };
  }

  private ofKey(body: OfKey, isChosenData = false): OfKey {
    const key = variable("key");
    const expr = body(local(key));
    if (expr === TRUE || expr === FALSE) return () => expr;
    const callee = reference(global(this.unknown.name, () => lambda([key], expr), { mayBeSet: false, isChosenData }));
    return (argument) => apply(callee, [argument]);
  }

  private hasConstructor({ slot }: Layout & { kind: "split" }, position: number, key: Expr): Expr {
    return slot ? equals(this.readSlot(slot, key), position) : TRUE;
  }

  private valueOf(layout: Layout): OfKey {
    return remember(this.values, layout, () =>
      this.ofKey(
        (key) => {
          if (layout.kind === "whole") return this.readSlot(layout.slot, key);
          const options = layout.constructors.map(({ tag, fields }) =>
            construct(
              tag,
              fields.map((part) => this.valueOf(part)(key)),
            ),
          );
          return options.reduceRight((later, option, i) =>
            ifThenElse(this.hasConstructor(layout, i, key), option, later),
          );
        },
        layout.kind === "split" && layout.slot !== undefined,
      ),
    );
  }

  private isProper(key: Expr): Expr {
    const inSpace = this.spaces.map(({ space, keys }) =>
      all([
        this.spaces.length > 1 ? primitive("member", [constant(keys), key]) : TRUE,
        this.isMember(this.layout, space)(key),
      ]),
    );
    return all([...this.pins(this.layout, key), some(inSpace)]);
  }

  /** A field that the constructor does not have is at rest. Its own unused fields are pinned in their turn. */
  private pins(root: Layout, key: Expr): Expr[] {
    const layouts = [root];
    const tests: Expr[] = [];
    for (const layout of layouts) {
      if (layout.kind === "whole") continue;
      for (const part of unique(layout.constructors.flatMap(({ fields }) => fields))) {
        const users = layout.constructors.flatMap(({ fields }, i) =>
          fields.includes(part) ? this.hasConstructor(layout, i, key) : [],
        );
        if (users.length < layout.constructors.length) tests.push(some([...users, this.isAtRest(part, key)]));
        layouts.push(part);
      }
    }
    return tests;
  }

  private isAtRest(layout: Layout, key: Expr): Expr {
    if (layout.kind === "split")
      return all([
        this.hasConstructor(layout, 0, key),
        ...at(layout.constructors, 0).fields.map((part) => this.isAtRest(part, key)),
      ]);
    const { slot } = layout;
    if (isFixed(slot)) return TRUE;
    return equals(this.readSlot(slot, key), slot.choice === "subset" ? EMPTY_SET : defined(slot.values.least));
  }

  private isMember(layout: Layout, space: Space): OfKey {
    return remember(
      remember(this.tests, layout, () => new Map()),
      space,
      () =>
        this.ofKey((key) => {
          const parts = alternativesOf(space);
          if (layout.kind === "whole")
            return some(parts.map((part) => this.wholeIsMember(layout.slot, part, this.readSlot(layout.slot, key))));
          const tests = layout.constructors.map(({ tag, fields }) =>
            some(
              parts.map((part) => {
                if (part.kind === "product")
                  return part.tag === tag
                    ? all(fields.map((each, i) => this.isMember(each, at(part.fields, i))(key)))
                    : FALSE;
                if (!("set" in part) || !part.set.elements.some((value) => (value as Data).tag === tag)) return FALSE;
                if (part.kind === "listed" && tag.arity === 0) return TRUE;
                return primitive("member", [
                  this.setOf(part),
                  construct(
                    tag,
                    fields.map((each) => this.valueOf(each)(key)),
                  ),
                ]);
              }),
            ),
          );
          if (tests.every((test) => test === TRUE)) return TRUE;
          return some(tests.map((test, i) => all([this.hasConstructor(layout, i, key), test])));
        }),
    );
  }

  private wholeIsMember({ choice, values }: Slot, space: Space, value: Expr): Expr {
    if ("set" in space)
      return space.kind === "listed" && choice === "element" && space.size === values.size
        ? TRUE
        : primitive("member", [this.setOf(space), value]);
    if (space.kind !== "subsets") return FALSE;
    const { required, optional, fewest, most } = space;
    const holds = (element: Value): Expr => primitive("member", [value, constant(element)]);
    const size = primitive("count", [value]);
    return all([
      ...required.elements.map(holds),
      ...values.elements.flatMap((element) =>
        required.has(element) || optional.has(element) ? [] : primitive("not", [holds(element)]),
      ),
      fewest > 0 ? primitive("atMost", [constant(required.size + fewest), size]) : TRUE,
      most < optional.size ? primitive("atMost", [size, constant(required.size + most)]) : TRUE,
    ]);
  }

  private setOf(space: Space & { kind: "listed" | "unknown" }): Expr {
    return space.kind === "listed" ? constant(space.set) : this.rewritten(space.expr);
  }
}
