import { type Slotted, sizeOf } from "../../asp/slots/slotted.js";
import { withSlots } from "../../asp/slots/split.js";
import { valueFrom } from "../../asp/slots/values.js";
import { wrapsInteger } from "../../asp/slots/wrapped.js";
import type { Checked } from "../../compile.js";
import { isUnknown } from "../../core/core.js";
import { tableOf } from "../../core/table.js";
import { Data, SetValue, Table, tupleOf, type Value } from "../../core/value.js";
import { at, defined } from "../../support/invariant.js";
import { MAX_LISTED_CANDIDATES } from "../../support/limits.js";

/** A model in which an integer stands for each unknown `Date`, `Time` or `Decimal`, under its name. */
export interface Unwrapped {
  readonly model: Checked;
  /** Puts what was found about the shown names into the model's own terms. */
  rewrapped(found: ReadonlyMap<string, Value>): Map<string, Value>;
}

/** A type of the model's own has its values listed however many they are, whereas an integer would get a range. */
const standsIn = ({ layout, spaces }: Slotted): boolean =>
  layout.kind === "split" &&
  wrapsInteger(layout) &&
  (at(layout.constructors, 0).tag.notation !== undefined || sizeOf(spaces) <= MAX_LISTED_CANDIDATES);

/** The integers are surveyed all at once, whereas other unknowns with slots take a search for each key. */
export function unwrapped(model: Checked): Unwrapped | undefined {
  const split = withSlots(model.program, model.evaluator, { accepts: standsIn });
  if (split.slotted.size === 0) return undefined;
  const slotted = new Map<string, Slotted>();
  const shown = model.program.shown.map((each) => {
    const { name, subject } = each;
    if (!isUnknown(subject)) return defined(split.program.shown.find((other) => other.name === name));
    const slots = split.slotted.get(subject);
    if (slots) slotted.set(name, slots);
    return { ...each, subject: slots ? at(slots.parts.unknowns, 0) : split.counterpartOf(subject) };
  });
  const rewrapped = (found: ReadonlyMap<string, Value>): Map<string, Value> =>
    new Map(
      [...found].flatMap(([name, value]) => {
        const slots = slotted.get(name);
        const whole = slots ? withoutSlot(name, value, slots) : value;
        return whole === undefined ? [] : [[name, whole]];
      }),
    );
  return { model: { ...model, program: { ...split.program, shown } }, rewrapped };
}

/** The slot's number is the last argument. Its value is an integer, a set of them, or a pair of bounds. */
function withoutSlot(name: string, table: Value, { unknown: { arity }, layout }: Slotted): Value | undefined {
  const wrapped = (value: Value): Value => {
    if (value instanceof SetValue) return new SetValue(value.elements.map(wrapped));
    return value instanceof Data ? tupleOf(value.fields.map(wrapped)) : valueFrom(layout, () => value);
  };
  const rowsOf = (value: Value): Value[][] =>
    value instanceof Table
      ? value.pairs.flatMap(([key, result]) => rowsOf(result).map((rest) => [key, ...rest]))
      : [[wrapped(value)]];
  const rows = rowsOf(table);
  return arity === 0 && rows.length === 0 ? undefined : tableOf(name, rows, arity);
}
