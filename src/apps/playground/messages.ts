import type { Completion, Meaning } from "../editor/names.js";
import type { Drawing } from "./drawing.js";

// What the page and its workers say to each other.

export interface TextFile {
  readonly name: string;
  readonly text: string;
}

/** The model, and then its data files and imports. */
export type Project = readonly [TextFile, ...TextFile[]];

export interface Mark {
  readonly severity: "error" | "warning";
  readonly message: string;
  readonly place?: { readonly file: string; readonly line: number; readonly from: number; readonly to: number };
}

/** A stretch of a program, with the line of the model that it comes from. */
export interface Section {
  readonly text: string;
  readonly line?: number;
}

export type Form = "core" | "graph" | "lifted" | "optimised" | "plain";

export interface Picture {
  readonly drawings: readonly Drawing[];
  readonly cost: readonly number[];
}

export interface Questions {
  marks(project: Project): Mark[];
  meaning(project: Project, offset: number): Omit<Meaning, "declaration"> | undefined;
  completions(project: Project, offset: number): Completion[];
  form(project: Project, form: Form): Section[];
}

export type Request =
  | { readonly kind: "question"; readonly name: keyof Questions; readonly args: readonly unknown[] }
  | { readonly kind: "run"; readonly project: Project }
  | { readonly kind: "next" };

export type Progress =
  | { readonly kind: "improvement"; readonly picture: Picture }
  | { readonly kind: "solution"; readonly picture: Picture; readonly isLast: boolean }
  | { readonly kind: "exhausted" | "unsatisfiable" }
  | { readonly kind: "conflict" | "failed"; readonly marks: readonly Mark[] };
