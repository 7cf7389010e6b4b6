import { Data, type Value } from "../../core/value.js";
import { memoised, remember } from "../../support/collections.js";
import { tagOf } from "../types/tags.js";
import type { DataType } from "../types/type.js";
import { valuesWithin } from "./collections.js";

// A plan that was made for an earlier model may name a constructor that its type has lost since.

const lostBy = memoised((_: DataType) => new Map<string, Data>());

export const isConstructorName = (text: string): boolean => /^\p{Lu}[\p{L}\p{M}\d_']*$/u.test(text);

/** The prelude's types and records have all the constructors that they ever had. */
export const couldHaveLost = (name: string, { constructors, isOptional, notation }: DataType): boolean =>
  isConstructorName(name) &&
  constructors.length > 0 &&
  !isOptional &&
  !notation &&
  constructors.every((ctor) => ctor.name !== name && !ctor.fieldNames);

/** A value that prints as `name`. Its index is past those of the type, so it compares as unequal to all of them. */
export function lostValue(name: string, type: DataType): Data {
  const lost = lostBy(type);
  return remember(lost, name, () => {
    const siblings = type.constructors.map(tagOf);
    return new Data({ kind: "constructor", name, arity: 0, index: siblings.length + lost.size, siblings }, []);
  });
}

/** The lost constructors anywhere in a value. */
export const lostIn = (root: Value): Data[] =>
  valuesWithin(root).filter((part): part is Data => part instanceof Data && part.tag.index >= part.tag.siblings.length);

export const holdsLost = (value: Value): boolean => lostIn(value).length > 0;
