import { didYouMean, listedBriefly } from "../../support/report/wording.js";
import type { Constructor, DataType } from "../types/type.js";
import { normalisedName } from "./entry.js";

/** Letter case matters only where two constructors differ in nothing else. */
export function constructorNamed(text: string, { constructors }: DataType): Constructor | undefined {
  const alike = constructors.filter(({ name }) => normalisedName(name) === normalisedName(text));
  return alike.length === 1 ? alike[0] : alike.find(({ name }) => name === text);
}

export function constructorHint(text: string, { constructors }: DataType): string {
  const names = constructors.map(({ name }) => name);
  return didYouMean(text, names) ?? `its constructors are ${listedBriefly(names)}`;
}
