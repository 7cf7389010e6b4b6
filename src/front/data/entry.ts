import { type Data, symbol, type Value } from "../../core/value.js";
import type { Warn } from "../../support/report/diagnostic.js";
import type { Place } from "../../support/report/source.js";
import type { Type } from "../types/type.js";
import type { Spellings } from "./tables/spellings.js";

/** What the reader of a data format needs from the model. */
export interface ReadContext {
  /** The name of the `given` or unknown that is being read. */
  readonly name: string;
  readonly warn: Warn;
  /** Whether tables have a header, if the user has said so. */
  readonly hasHeader?: boolean;
  /** The strings of the tables that have been read so far. */
  readonly spellings?: Spellings;
  /** The data is a plan that may have `BLANK` cells and lost constructors. */
  readonly isPartial?: boolean;
  onLost?(value: Data, place: Place): void;
  onHeader?(headings: readonly string[]): void;
  /** The value of the model's definition or `given` of this name, if it is known. */
  knownValue(name: string): Value | undefined;
}

/** What a partial plan has where it gives no value. */
export const BLANK = symbol("blank");

/** A named item of a data file. It can be read only once its type is known. */
export interface Entry {
  readonly name: string;
  readonly place: Place;
  /**
   * Whether the name matches a `given` regardless of case and spaces. That is so for a name that comes from a file
   * name, or that no `given` could have.
   */
  readonly matchesLoosely?: boolean;
  /** The name to try if no `given` has the first. A workbook's only sheet also goes by the file's name. */
  readonly alias?: string;
  /** It holds nothing, so nothing is lost if no `given` asks for it. */
  readonly isEmpty?: boolean;
  read(type: Type, context: ReadContext): Value;
}

/** Two names of columns or files match if they are equal in this form. */
export const normalisedName = (name: string): string =>
  name
    .normalize("NFC")
    .toLowerCase()
    .replace(/[\s_-]/g, "");

/** A file's name without its folder and its extension. */
export const stemOf = (file: string): string => file.replace(/^.*[\\/]/s, "").replace(/\.[^.]*$/, "");
