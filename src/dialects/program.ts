import type { ReadImport } from "../front/syntax/modules.js";
import type { Exit } from "../solve/clingo/solver.js";
import type { Diagnostic } from "../support/report/diagnostic.js";
import type { Source } from "../support/report/source.js";
import type { Query } from "./query.js";

export interface Input {
  /** The files of one program. The first one's name tells the dialect. */
  readonly sources: readonly [Source, ...Source[]];
  /** Values of constants, each as a term. */
  readonly overrides: ReadonlyMap<string, string>;
  /** Bodies that must hold. */
  readonly assumptions: readonly string[];
  readonly readImport: ReadImport;
}

/** A program of any dialect, ready for clingo. */
export interface Program {
  readonly text: string;
  /** If the program has scripts: those that clingo runs before them. */
  readonly prologue?: readonly string[];
  readonly mayOptimise: boolean;
  /** The highest level of its costs counts consistency-restoring rules, and is none of the user's. */
  readonly restores: boolean;
  /** For listing answer sets. */
  readonly options: readonly string[];
  readonly query?: Query;
  /** An atom of clingo's, in the user's terms. A helper is left out. */
  asWritten(atom: string): string | string[];
  /** Throws the mistakes that clingo found, if the program is one that only clingo checks. */
  blame?(exit: Exit, linesBefore: number): void;
  obstaclesToFiniteness(): Diagnostic[];
}
