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
  /** Scripts that clingo runs before the program's own scripts, if the program has any. */
  readonly prologue?: readonly string[];
  readonly mayOptimise: boolean;
  /**
   * Whether the highest level of the cost counts consistency-restoring rules, and so is not one of the user's levels.
   */
  readonly restores: boolean;
  /** Answer sets that differ only in atoms that are not shown count as one. */
  readonly projects: boolean;
  /** It may have a script, include one, or call an external function. */
  readonly mayUseScripts?: boolean;
  readonly mayHaveEdges?: boolean;
  readonly query?: Query;
  /** An atom from clingo's output, as the user would write it. An auxiliary atom gives an empty list. */
  asWritten(atom: string): string | string[];
  /** Throws the mistakes that clingo found, if the program is one that only clingo checks. */
  blame?(exit: Exit, linesBefore: number): void;
  obstaclesToFiniteness(): Diagnostic[];
}
