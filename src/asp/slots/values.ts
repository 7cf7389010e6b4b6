import { constant, construct, ifThenElse, primitive, TRUE } from "../../core/build.js";
import type { Expr } from "../../core/core.js";
import { Data, type Value } from "../../core/value.js";
import { remember } from "../../support/collections.js";
import { at } from "../../support/invariant.js";
import type { Bit, Layout, Slot, SplitLayout } from "./layout.js";
import type { OfKey, Parts } from "./parts.js";

/** Expressions that build values from their slots. */
export class Builders {
  private readonly built = new Map<Layout, OfKey>();

  constructor(private readonly parts: Parts) {}

  hasConstructor({ slot }: SplitLayout, position: number, key: Expr): Expr {
    return slot ? primitive("equal", [this.parts.read(slot, key), constant(position)]) : TRUE;
  }

  constructed({ constructors }: SplitLayout, position: number, key: Expr): Expr {
    const { tag, fields } = at(constructors, position);
    return construct(
      tag,
      fields.map((field) => this.value(field, key)),
    );
  }

  sum(start: number, bits: readonly Bit[], key: Expr): Expr {
    return bits.reduce(
      (sum, { slot, weight }) =>
        primitive("add", [sum, primitive("multiply", [constant(weight), this.parts.read(slot, key)])]),
      constant(start),
    );
  }

  value(layout: Layout, key: Expr): Expr {
    const isChosenData = layout.kind === "number" || (layout.kind === "split" && layout.slot !== undefined);
    return remember(this.built, layout, () => this.parts.shared((each) => this.byKind(layout, each), isChosenData))(
      key,
    );
  }

  private byKind(layout: Layout, key: Expr): Expr {
    if (layout.kind === "whole") return this.parts.read(layout.slot, key);
    if (layout.kind === "number") return this.sum(layout.values.least as number, layout.bits, key);
    return layout.constructors
      .map((_, i) => this.constructed(layout, i, key))
      .reduceRight((later, option, i) => ifThenElse(this.hasConstructor(layout, i, key), option, later));
  }
}

/** The value that the slots hold. */
export function valueFrom(layout: Layout, chosen: (slot: Slot) => Value): Value {
  if (layout.kind === "whole") return chosen(layout.slot);
  if (layout.kind === "number")
    return layout.bits.reduce(
      (sum, { slot, weight }) => sum + weight * (chosen(slot) as number),
      layout.values.least as number,
    );
  const { tag, fields } = at(layout.constructors, layout.slot ? (chosen(layout.slot) as number) : 0);
  return new Data(
    tag,
    fields.map((field) => valueFrom(field, chosen)),
  );
}

/** What the slots that the value uses then hold. Absent if it does not fit. */
export function slotValuesOf(layout: Layout, value: Value): [Slot, Value][] | undefined {
  if (layout.kind === "whole")
    return layout.slot.choice === "subset" || layout.slot.values.has(value) ? [[layout.slot, value]] : undefined;
  if (layout.kind === "number") {
    if (!layout.values.has(value)) return undefined;
    const [steps, last] = [(value as number) - (layout.values.least as number), at(layout.bits, -1)];
    const needsLast = steps >= 2 ** (layout.bits.length - 1);
    const rest = needsLast ? steps - last.weight : steps;
    return layout.bits.map((bit) => [bit.slot, bit === last ? Number(needsLast) : Math.floor(rest / bit.weight) % 2]);
  }
  const position = layout.constructors.findIndex(({ tag }) => tag === (value as Data).tag);
  const fields = layout.constructors[position]?.fields.map((field, i) =>
    slotValuesOf(field, at((value as Data).fields, i)),
  );
  if (!fields?.every((each) => each !== undefined)) return undefined;
  return [...(layout.slot ? [[layout.slot, position] satisfies [Slot, Value]] : []), ...fields.flat()];
}
