import { range } from "../../core/primitives.js";
import { alternativesOf, type Space, type Spaces } from "../../core/spaces/space.js";
import { type Data, type SetValue, setOf, type Tag } from "../../core/value.js";
import { remember, times, unique } from "../../support/collections.js";
import { at } from "../../support/invariant.js";
import { MAX_SLOTS } from "../../support/limits.js";
import { holdsWrappedIntegers } from "./wrapped.js";

/** One small choice. For a subset, `values` are its possible elements. */
export interface Slot {
  readonly number: number;
  readonly choice: "element" | "subset";
  readonly values: SetValue;
}

/** It has only one value, and needs no unknown. */
export const isFixed = ({ choice, values }: Slot): boolean => choice === "element" && values.size === 1;

/** Room for any member of some spaces. Each such value fits it in just one way. */
export type Layout = { readonly kind: "whole"; readonly slot: Slot } | NumberLayout | SplitLayout;

/** A wide integer in a list or a tree: its least value, plus the weights of its bits. Circuits cannot read digits. */
export interface NumberLayout {
  readonly kind: "number";
  readonly values: SetValue;
  readonly bits: readonly Bit[];
}

export interface Bit {
  readonly slot: Slot;
  readonly weight: number;
}

export interface SplitLayout {
  readonly kind: "split";
  /** Holds the position of the constructor among `constructors`. It is absent if there is only one. */
  readonly slot: Slot | undefined;
  /** Constructors share the layouts of their fields where those come from the same spaces. */
  readonly constructors: readonly { readonly tag: Tag; readonly fields: readonly Layout[] }[];
}

/** Thrown where a layout would have too many slots. */
export class TooManySlots {}

/** A longer range is wide, and a union with one gets the range around it all. */
const MAX_LISTED = 1000;

const isWide = ({ interval, size }: SetValue): boolean => interval !== undefined && size > MAX_LISTED;

/** Adds the slots that it needs to `slots`. */
export function layoutOf(whole: readonly Space[], spaces: Spaces, slots: Slot[], isInsideData = false): Layout {
  function slot(choice: Slot["choice"], values: SetValue): Slot {
    if (slots.length >= MAX_SLOTS) throw new TooManySlots();
    slots.push({ number: slots.length + 1, choice, values });
    return at(slots, -1);
  }

  const parts = unique(whole.flatMap(alternativesOf));
  const sets = parts.flatMap((part) => ("set" in part ? part.set : []));
  if (sets.length === parts.length && (isInsideData || !sets.some(holdsWrappedIntegers))) {
    const values = covering(sets);
    if (!isInsideData || !isWide(values)) return { kind: "whole", slot: slot("element", values) };
    const width = (values.size - 1).toString(2).length;
    const weightAt = (place: number): number => (place < width - 1 ? 2 ** place : values.size - 2 ** place);
    return {
      kind: "number",
      values,
      bits: times(width, (place) => ({ slot: slot("element", range(0, 1)), weight: weightAt(place) })),
    };
  }
  const values = sets.flatMap(({ elements }) => elements);
  if (parts.some(({ kind }) => kind === "subsets")) {
    const bases = parts.flatMap((part) => (part.kind === "subsets" ? [part.required, part.optional] : []));
    return { kind: "whole", slot: slot("subset", covering([...bases, ...(values as SetValue[])])) };
  }

  const products = parts.filter((part) => part.kind === "product");
  const tags = unique([...products, ...(values as Data[])].map(({ tag }) => tag)).sort(
    (a, b) => a.arity - b.arity || a.index - b.index,
  );
  const choice = tags.length > 1 ? slot("element", range(0, tags.length - 1)) : undefined;
  const shared = new Map<string, Layout>();
  const constructors = tags.map((tag) => {
    const [listed, seen] = [(values as Data[]).filter((value) => value.tag === tag), [] as string[]];
    const fields = times(tag.arity, (i) => {
      const sources = unique([
        ...products.flatMap((product) => (product.tag === tag ? at(product.fields, i) : [])),
        ...(listed.length > 0 ? [spaces.listed(setOf(listed.map((value) => at(value.fields, i))))] : []),
      ]);
      const key = `${sources.map(({ id }) => id).sort()}`;
      seen.push(key);
      return remember(shared, `${key} ${seen.filter((other) => other === key).length}`, () =>
        layoutOf(sources, spaces, slots, isInsideData || tag.siblings.length > 1),
      );
    });
    return { tag, fields };
  });
  return { kind: "split", slot: choice, constructors };
}

function covering(sets: readonly SetValue[]): SetValue {
  if (sets.length === 1) return at(sets, 0);
  if (!sets.some(isWide)) return setOf(sets.flatMap(({ elements }) => elements));
  const ends = sets.flatMap(({ least, greatest }) => (typeof least === "number" ? [least, greatest as number] : []));
  return range(Math.min(...ends), Math.max(...ends));
}
