import type { Plain } from "../../front/data/javascript.js";
import type { DiagnosticJson } from "../../support/report/diagnostic.js";
import type { Status } from "../commands/reports.js";

// The types of the JSON that the commands print, and that the library gives.

export type AnyValues = Readonly<Record<string, Plain>>;

export interface Location {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export interface Failure extends Partial<Location> {
  readonly message: string;
}

/** A part of a statement, with values for its variables. */
export interface Instance extends Location {
  readonly bindings: AnyValues;
  /** The innermost label around it. */
  readonly label?: string;
  /** Where the part is written, if that is in a template. */
  readonly template?: Location;
  /** It fails, and is not just false. */
  readonly failure?: Failure;
}

export interface Change {
  readonly name: string;
  /** The arguments, and then a subset's element. */
  readonly at: readonly Plain[];
  readonly from: Plain;
  readonly to: Plain;
}

export interface Solution<Values = AnyValues> {
  /** The shown values. */
  readonly values: Values;
  /** The value of each objective, if there are any. */
  readonly cost?: readonly number[];
  /** For each objective, the instances that are not 0. */
  readonly breakdown?: readonly (readonly (Instance & { readonly value: number })[])[];
  readonly changes?: readonly Change[];
}

export interface Result<Values = AnyValues> {
  readonly solutions: readonly Solution<Values>[];
  readonly status: Status;
  /** Whether there is no other solution; with objectives, no other optimal one. */
  readonly exhausted: boolean;
  /** For a search that was cut short: for each objective, a value that no solution beats. */
  readonly bound?: readonly number[];
  /** For a search `near` a plan that was cut short: no solution has fewer changes. */
  readonly fewestChanges?: number;
  readonly diagnostics: readonly DiagnosticJson[];
}

/** Its own members are missing if time ran out before it was known whether there is a solution. */
export interface Explanation<Values = AnyValues> extends Result<Values> {
  /** Instances that cannot hold together. */
  readonly conflict?: readonly Instance[];
  /** Whether none of them can be left out. */
  readonly minimal?: boolean;
  /** For a conflict that counting shows. */
  readonly sums?: { readonly need: number; readonly allow: number };
  /** The fewest instances to give up, and a solution without them. */
  readonly repair?: readonly Instance[];
  readonly repaired?: Values;
  /** The best repair that was found, if time ran out. */
  readonly soFar?: { readonly repair: readonly Instance[]; readonly repaired: Values };
}

type ByName<Values> = { readonly [Name in keyof Values]?: Plain };

/** Its own members are missing if time ran out. */
export interface Consequences<Values = AnyValues> extends Result<Values> {
  /** What some solution has. */
  readonly possible?: ByName<Values>;
  /** What every solution has. */
  readonly certain?: ByName<Values>;
  /** For integers with many candidates: the least and the greatest possible value. */
  readonly ranges?: ByName<Values>;
  /** The lists and trees that can have too many values to list. */
  readonly unlisted?: readonly (keyof Values)[];
}

/** The `solutions` are counterexamples. */
export interface Proof<Values = AnyValues> extends Result<Values> {
  /** Missing if time ran out. */
  readonly holds?: boolean;
  /** The claim fails in the counterexample, and is not just false. */
  readonly failure?: Failure;
}

/** What is wrong with values that were checked. */
export type Fault = DiagnosticJson & Pick<Instance, "bindings" | "label" | "template">;
