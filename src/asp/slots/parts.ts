import {
  apply,
  constant,
  FALSE,
  field,
  global,
  lambda,
  local,
  primitive,
  reference,
  TRUE,
  tuple,
  variable,
} from "../../core/build.js";
import type { Expr, Unknown, UnknownAtKey } from "../../core/core.js";
import { type Assignment, argumentsOf } from "../../core/evaluate/assignment.js";
import { type Data, EMPTY_SET, setOf, type Table, tupleOf, tupleTag, UNIT, type Value } from "../../core/value.js";
import { ValueMap } from "../../core/value-map.js";
import { remember, times } from "../../support/collections.js";
import { at, defined } from "../../support/invariant.js";
import { isFixed, type Slot } from "./layout.js";

/** An expression in the key of the unknown. */
export type OfKey = (key: Expr) => Expr;

/** The small unknowns that stand for the slots of one. Slots with the same values share one, and are its last argument. */
export class Parts {
  readonly unknowns: readonly Unknown[];
  /** Those that have an unknown. */
  readonly slots: readonly Slot[];
  private readonly partOf = new Map<Slot, Unknown>();

  /** `domain` is that of the whole, in terms of slots. A sole slot may have `valuesByKey`, its own set at each key. */
  constructor(
    private readonly whole: Unknown,
    readonly domain: Expr | undefined,
    all: readonly Slot[],
    readonly valuesByKey?: Table,
  ) {
    const chosen = all.filter((slot) => !isFixed(slot));
    // An empty subset has no atom, so it takes another slot to tell which keys there are.
    const marker: Slot = { number: 0, choice: "element", values: setOf([true]) };
    this.slots = chosen.every(({ choice }) => choice === "subset") ? [...chosen, marker] : chosen;
    const groups = new ValueMap<Slot[]>();
    for (const slot of this.slots) remember(groups, tupleOf([slot.choice, slot.values]), () => []).push(slot);
    // `--part` cuts the search at the first unknowns, and those with many values cut it most evenly.
    const ordered = Array.from(groups, ([, group]) => group).sort(
      (a, b) => at(b, 0).values.size - at(a, 0).values.size,
    );
    this.unknowns = ordered.map((group) => this.partFor(group, domain));
  }

  read(slot: Slot, key: Expr): Expr {
    const unknown = this.partOf.get(slot);
    return unknown
      ? { kind: "read", unknown, key: this.slotKey(key, constant(slot.number)) }
      : constant(defined(slot.values.least));
  }

  valueIn(assignment: Assignment, slot: Slot, key: Value): Value {
    const cell = this.cellOf(slot, key);
    return cell ? (assignment.get(cell.unknown)?.get(cell.key) ?? EMPTY_SET) : defined(slot.values.least);
  }

  /** Where the slot's value is, at a key of the whole. A fixed slot has no such place. */
  cellOf(slot: Slot, key: Value): UnknownAtKey | undefined {
    const [unknown, { whole }] = [this.partOf.get(slot), this];
    return (
      unknown && { unknown, key: whole.arity === 0 ? slot.number : tupleOf([...argumentsOf(whole, key), slot.number]) }
    );
  }

  /** The keys of the whole, from those of its parts. */
  keysAmong(keysOf: (part: Unknown) => readonly Value[]): readonly Value[] {
    const { arity } = this.whole;
    const wholeKey = ({ fields }: Data): Value => (arity === 1 ? at(fields, 0) : tupleOf(fields.slice(0, -1)));
    const part = defined(this.unknowns.find(({ choice }) => choice === "element"));
    return setOf(keysOf(part).map((key) => (arity === 0 ? UNIT : wholeKey(key as Data)))).elements;
  }

  /** Makes the expression a function, so that all its uses share it. */
  shared(body: OfKey, isChosenData = false): OfKey {
    const key = variable("key");
    const expr = body(local(key));
    if (expr === TRUE || expr === FALSE) return () => expr;
    const callee = reference(global(this.whole.name, () => lambda([key], expr), { mayBeSet: false, isChosenData }));
    return (argument) => apply(callee, [argument]);
  }

  private slotKey(key: Expr, number: Expr): Expr {
    const { arity } = this.whole;
    const args = arity === 1 ? [key] : times(arity, (i) => field(key, tupleTag(arity), i));
    return arity === 0 ? number : tuple([...args, number]);
  }

  private partFor(group: readonly Slot[], domain: Expr | undefined): Unknown {
    const [{ name, place, arity }, { choice, values }] = [this.whole, at(group, 0)];
    const [key, number] = [variable("key"), variable("slot", false)];
    const numbers = constant(setOf(group.map((slot) => slot.number)));
    const body = primitive("set", [this.slotKey(local(key), local(number))]);
    const atKey: Expr = { kind: "gather", variable: number, source: numbers, body };
    const keys =
      domain &&
      reference(global(`${name}_slots`, () => ({ kind: "gather", variable: key, source: domain, body: atKey })));
    const options = reference(
      global(`${name}_options`, () => constant(this.valuesByKey ?? values), { mayBeSet: !this.valuesByKey }),
    );
    const own = variable("key");
    const args = times(arity, (i) => field(local(own), tupleTag(arity + 1), i));
    const range = lambda([own], this.valuesByKey ? apply(options, [arity === 1 ? at(args, 0) : tuple(args)]) : options);
    const part = { name: `${name}_slot`, place, arity: arity + 1, choice, domain: keys, range, permutation: false };
    for (const slot of group) this.partOf.set(slot, part);
    return part;
  }
}
