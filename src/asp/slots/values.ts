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
