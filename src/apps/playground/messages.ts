import type { Direction } from "../../core/core.js";
import type { SheetPlan } from "../../front/data/workbook/plan.js";
import type { Row } from "../commands/breakdown.js";
import type { Report } from "../commands/reports.js";
import type { Completion, Meaning } from "../editor/names.js";
import type { Drawing } from "./drawing.js";
import type { Project, ProjectFile } from "./project.js";

// What the page and its workers say to each other.

export interface MarkedPlace {
  readonly file: string;
  readonly line: number;
  readonly from: number;
  readonly to: number;
  /** In a workbook, where the line is the row. */
  readonly cell?: { readonly sheet: string; readonly column: number };
}

export interface Mark {
  readonly severity: "error" | "warning";
  readonly message: string;
  readonly place?: MarkedPlace;
}

/** What is known of a project without solving it. */
export interface Review {
  readonly marks: readonly Mark[];
  readonly givens: readonly string[];
}

/** The first rows of a workbook's sheet. */
export interface SheetPreview {
  readonly name: string;
  readonly rows: readonly { readonly line: number; readonly cells: readonly string[] }[];
  readonly rowsLeftOut: number;
}

/** A stretch of a program, with the line of the model that it comes from. */
export interface Section {
  readonly text: string;
  readonly line?: number;
}

export type Form = "core" | "graph" | "lifted" | "optimised" | "plain";

export interface Questions {
  review(project: Project): Promise<Review>;
  meaning(project: Project, offset: number): Promise<Omit<Meaning, "declaration"> | undefined>;
  completions(project: Project, offset: number): Promise<Completion[]>;
  form(project: Project, form: Form): Promise<Section[]>;
  sheets(file: ProjectFile): Promise<SheetPreview[]>;
}

/** A solution in the forms that it can be downloaded in. The page holds them, since Stop ends the worker. */
export interface Exports {
  readonly json: string;
  readonly tables: readonly { readonly name: string; readonly csv: string }[];
  /** Missing if the model shows nothing that a sheet can hold. */
  readonly sheets?: readonly SheetPlan[];
}

export interface Answer {
  readonly drawings: readonly Drawing[];
  /** The value of each objective. */
  readonly cost: readonly number[];
  readonly breakdown: readonly (readonly Row[])[];
  readonly exports: Exports;
}

export interface Conflict {
  /** After `minimal`, the sums and the failures are still to come. */
  readonly stage: "narrowing" | "minimal" | "final";
  readonly marks: readonly Mark[];
  /** The number of instances in all. */
  readonly size: number;
  /** What counting shows, as a sentence. */
  readonly sums?: string;
}

/** Asks for a solution that is not among those `seen`. It holds all that a new worker needs to take the run over. */
export interface Order {
  readonly run: number;
  readonly project: Project;
  readonly seen: readonly string[];
}

export type Request =
  | { readonly kind: "question"; readonly name: keyof Questions; readonly args: readonly unknown[] }
  | ({ readonly kind: "solve" } & Order);

export type Progress =
  /** The worker is alive, and has the order. */
  | { readonly kind: "accepted" }
  | { readonly kind: "checked"; readonly directions: readonly Direction[] }
  /** The report is for the JSON download. */
  | { readonly kind: "warning"; readonly mark: Mark; readonly report: Report }
  | { readonly kind: "improvement"; readonly answer: Answer }
  | { readonly kind: "bound"; readonly bound: readonly number[] }
  /** The key tells the solution from any other. */
  | { readonly kind: "solution"; readonly answer: Answer; readonly key: string }
  | { readonly kind: "exhausted" | "unsatisfiable" }
  | { readonly kind: "conflict"; readonly conflict: Conflict }
  /** For a PCF term. */
  | { readonly kind: "valueless"; readonly marks: readonly Mark[] }
  | { readonly kind: "failed"; readonly marks: readonly Mark[] };

export interface RunMessage {
  readonly run: number;
  readonly progress: Progress;
}
