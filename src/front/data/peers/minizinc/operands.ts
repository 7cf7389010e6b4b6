import { at } from "../../../../support/invariant.js";
import { reject } from "../../../../support/report/diagnostic.js";
import { quoted } from "../../../../support/report/wording.js";
import { arrayAt, bareName, type Datum, type DatumOf, wordAt } from "../datum.js";
import type { Reading } from "../reading.js";
import type { Enums } from "./enums.js";

/** Takes data as the Booleans, sets and arrays that MiniZinc's operations need. */
export class Operands {
  constructor(
    readonly reading: Reading,
    readonly enums: Enums,
  ) {}

  boolean(datum: Datum): boolean {
    const name = bareName(this.reading.operand(datum));
    return name === "true" || (name === "false" ? false : this.reading.refuse(datum, "true or false"));
  }

  /** A number, or a member of an enum as its position from 1. */
  ordinal(datum: Datum): number {
    const position = this.enums.positionOf(datum);
    if (!position) return this.reading.number(datum);
    if (this.reading.fromModel(datum)?.kind === "number")
      reject(`${quoted(this.reading.text(datum))} could be a member of an enum or a number of the model`, datum.place, {
        hint: "write out the number, or change the name in the model",
      });
    return position.index + 1;
  }

  /** The items of a set as they are written. A constructor on a set, such as `Job(1..3)`, is a set too. */
  written(datum: Datum): readonly Datum[] {
    const set = this.reading.operand(datum);
    if (set.kind === "set") return set.items;
    if (set.kind !== "word" || set.items.length !== 1) this.reading.refuse(datum, "a set");
    const items = this.reading.nested(set.place, () => this.members(at(set.items, 0)));
    return items.map((item) => wordAt(set.place, set.value, [item]));
  }

  /** The elements of a set, each once and in order. */
  members(datum: Datum): readonly Datum[] {
    return this.ordered(this.written(datum));
  }

  /** Drops repeats and sorts. Items whose order is not known stay as they are written. */
  ordered(written: readonly Datum[]): readonly Datum[] {
    // Among numbers, a word must stand for a number too.
    const hasNumber = written.some(({ kind }) => kind === "number");
    const items = hasNumber ? written.map((item) => this.reading.operand(item)) : written;
    if (items[0]) this.reading.spend(items.length, items[0].place);
    const ranks = items.map((item) => (item.kind === "number" ? item.value : this.enums.positionOf(item)?.index));
    if (!ranks.every((rank) => rank !== undefined)) return [...this.byText(items).values()];
    if (ranks.every((rank, i) => i === 0 || at(ranks, i - 1) < rank)) return items;
    const order = [...items.keys()].sort((i, j) => at(ranks, i) - at(ranks, j));
    return [...this.byText(order.map((i) => at(items, i))).values()];
  }

  byText(items: readonly Datum[]): Map<string, Datum> {
    return new Map(items.map((item) => [this.reading.text(item), item]));
  }

  /** A set stands for the array of its elements. */
  array(datum: Datum): DatumOf<"array"> {
    const operand = this.reading.operand(datum);
    if (operand.kind === "array") return operand;
    if (operand.kind !== "set" && operand.kind !== "word") this.reading.refuse(datum, "an array");
    return arrayAt(datum.place, this.members(operand));
  }

  /** The items of an array, for an operation that goes through them all. */
  items(datum: Datum): readonly Datum[] {
    const { items } = this.array(datum);
    this.reading.spend(items.length, datum.place);
    return items;
  }
}
