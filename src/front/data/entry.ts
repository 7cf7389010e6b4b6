import type { SetValue, Value } from "../../core/value.js";
import type { Warn } from "../../support/report/diagnostic.js";
import type { Place } from "../../support/report/source.js";
import type { Type } from "../types/type.js";

/** What a reader may need of the model. */
export interface Reading {
  readonly warn: Warn;
  /** The value of the model's set of this name, if it is known. */
  knownSet(name: string): SetValue | undefined;
}

/** A named item of a data file. What it means is open until its type is known. */
export interface Entry {
  readonly name: string;
  readonly place: Place;
  /** The name is that of a file or could not be declared, and matches a `given` whatever its case and spaces. */
  readonly isLoose?: boolean;
  read(type: Type, reading: Reading): Value;
}

/** What two names of columns or files must share to be the same. */
export const looseName = (name: string): string =>
  name
    .normalize("NFC")
    .toLowerCase()
    .replace(/[\s_-]/g, "");
