import type { Workbook } from "../../front/data/workbook/workbook.js";
import type { Expression } from "./expression.js";
import type { AnyValues, Solution } from "./results.js";

/** A file's text, or its bytes in any encoding that the command line reads. */
export type Content = string | Uint8Array;

/** Data files by name, such as `{"items.csv": text}`. */
export type Files = Readonly<Record<string, Content | Workbook>>;

export type AnyData = Readonly<Record<string, unknown>>;

/** Further constraints. */
export type Assumptions = string | Expression | readonly (string | Expression)[];

/** What a model is made of, beside its source. */
export interface ModelOptions<Data = AnyData> {
  /** A value for each `given`, as JSON would have it. In `compile`, one of function type may be a JavaScript function. */
  readonly data?: Data;
  /** For `compile`, a workbook is opened first, with `readWorkbook`. */
  readonly files?: Files;
  /** Whether the first row of each table is its header. By default, its cells decide. */
  readonly header?: boolean;
  /** The files that the model may import, by their path from the model. It can read no others. */
  readonly imports?: Readonly<Record<string, Content>>;
  /** The model's name in diagnostics. If it ends in `.pcf`, the source is PCF. */
  readonly file?: string;
  /** Use the paper's translation. */
  readonly plain?: boolean;
  readonly assume?: Assumptions;
}

/** The `data` has all that the type `Data` requires, unless there are `files` for the rest. */
export type CompileOptions<Data = AnyData> = ModelOptions<Partial<Data>> &
  (Partial<Data> extends Data ? unknown : { readonly data: Data } | { readonly files: Files });

/** The options may be left out only if the data may. */
export type OptionsFor<Data, More = unknown> =
  Partial<Data> extends Data ? [options?: CompileOptions<Data> & More] : [options: CompileOptions<Data> & More];

export interface QuestionOptions {
  readonly assume?: Assumptions;
  /** In seconds. The answer is then what is known so far. */
  readonly timeLimit?: number;
  /** Ends the work as the time limit does. */
  readonly signal?: AbortSignal;
}

/** Values for the unknowns: an object of them, a solution, or the files that `--csv` and `--xlsx` write. */
export type Plan<Values = AnyValues> = Partial<Values> | Solution<Partial<Values>> | { readonly files: Files };

export interface SolveOptions<Values = AnyValues> extends QuestionOptions {
  /** How many solutions to find. By default, `solutions` finds as many as are taken, and `solve` finds one. */
  readonly limit?: number;
  /** Hears each solution that is better than those before, on the way to an optimal one. */
  readonly onImprovement?: (solution: Solution<Values>) => void;
  /** Give each solution its `breakdown`. */
  readonly breakdown?: boolean;
  /** Change as few cells of this as possible, and give each solution its `changes`. */
  readonly near?: Plan<Values>;
  /** Begin the search here, and end with no worse solution. */
  readonly start?: Plan<Values>;
  /** Each solution differs from all earlier ones in at least so many cells. */
  readonly differ?: number;
}

export interface ExplainOptions extends QuestionOptions {
  /** Only these instances may be in the conflict or the repair. */
  readonly relax?: "assumptions" | "labelled";
}

export type ProveOptions = QuestionOptions & Pick<SolveOptions, "limit" | "breakdown">;

export const textsOf = (assume: Assumptions = []): string[] => [assume].flat().map(String);
