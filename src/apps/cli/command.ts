import type { Part } from "../../asp/parts.js";
import type { Task } from "../commands/task.js";

/** What the user asked for. It is plain data, since it goes to another thread. */
export interface Command extends Task {
  /** The first file. `merge` has no model, and its files are this and `data`. */
  readonly model: string;
  readonly data: readonly string[];
  readonly overrides: ReadonlyMap<string, string>;
  readonly isJsonImplied: boolean;
  readonly plain: boolean;
  readonly isLimitGiven: boolean;
  readonly timeLimit?: number;
  readonly emit: "core" | "graph" | "lifted" | "asp";
  /** `--emit typescript`, which needs no data and so no checked model. */
  readonly emitsTypes: boolean;
  readonly types: boolean;
  readonly finite: boolean;
  /** How to answer the query of a program in a dialect. */
  readonly reasoning?: "brave" | "cautious";
  readonly assumptions: readonly string[];
  readonly claim?: string;
  /** The one value that `eval` prints. */
  readonly expression?: string;
  /** The files of a plan to score. */
  readonly solution: readonly string[];
  /** `wasm`, or a clingo binary. */
  readonly solver: string;
  readonly threads: number;
  readonly part?: Part;
  readonly stats: boolean;
  /** Warnings about arguments that have no effect. */
  readonly warnings: readonly string[];
}

/** A command that serves until it is ended. */
export type Service = Pick<Command, "warnings"> &
  (
    | { readonly service: "lsp" }
    | { readonly service: "playground"; readonly model: string | undefined; readonly port: number }
  );
