import type { Place } from "../../../support/report/source.js";

/**
 * A value of MiniZinc or ASP, before it has a type. A word is a Boolean, a member of an enum, a constant or a function
 * term. A set keeps its items as they were written.
 */
export type Datum = { readonly place: Place } & (
  | { readonly kind: "number"; readonly value: number }
  | { readonly kind: "string"; readonly value: string }
  | { readonly kind: "absent" }
  | { readonly kind: "word"; readonly value: string; readonly items: readonly Datum[] }
  | { readonly kind: "tuple"; readonly items: readonly Datum[] }
  | { readonly kind: "set"; readonly items: readonly Datum[] }
  | { readonly kind: "record"; readonly items: readonly Datum[]; readonly fields: readonly string[] }
  | {
      readonly kind: "array";
      /** All rows, one after another. */
      readonly items: readonly Datum[];
      readonly axes: readonly Axis[];
      /** Its indexes were written beside its items, as in `[a: 7, b: 8]`. */
      readonly isLabelled?: boolean;
    }
);

export type DatumOf<Kind extends Datum["kind"]> = Extract<Datum, { readonly kind: Kind }>;

/** The indexes along one dimension of an array, in order. A number n stands for 1..n, or for an enum of that size. */
export type Axis = readonly Datum[] | number;

export const sizeOf = (axis: Axis): number => (typeof axis === "number" ? axis : axis.length);

export const numberAt = (place: Place, value: number): Datum => ({ kind: "number", value, place });

export const wordAt = (place: Place, value: string, items: readonly Datum[] = []): Datum => ({
  kind: "word",
  value,
  items,
  place,
});

export const arrayAt = (
  place: Place,
  items: readonly Datum[],
  axes: readonly Axis[] = [items.length],
): DatumOf<"array"> => ({ kind: "array", items, axes, place });

/** The text of a word without arguments. */
export const bareName = (datum: Datum): string | undefined =>
  datum.kind === "word" && datum.items.length === 0 ? datum.value : undefined;
