import type { Warn } from "../../../support/report/diagnostic.js";
import type { Layout } from "./columns.js";

/** What a sheet is to be read as. */
export interface Request {
  /** The name of the `given`. */
  readonly name: string;
  readonly layout: Layout;
  /** Whether a table whose columns go by position has a header, if the user has said so. */
  readonly hasHeader: boolean | undefined;
  /** The table is a plan that may have blank cells and lost constructors. */
  readonly isPartial?: boolean;
  readonly warn: Warn;
}

/** The rows at the top of a sheet that are looked at to find its header and its form. */
export const SURVEYED_ROWS = 100;
