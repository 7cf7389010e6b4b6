import type { Part } from "../../asp/parts.js";
import type { Style } from "./layout.js";

/** What the user asked for. It is plain data, since it goes to another thread. */
export interface Command {
  readonly name: "run" | "compile" | "check" | "eval" | "verify" | "explain" | "consequences" | "prove" | "merge";
  /** The first file. `merge` has no model, and its files are this and `data`. */
  readonly model: string;
  readonly data: readonly string[];
  readonly overrides: ReadonlyMap<string, string>;
  /** Whether tables have a header, if the user has said so. */
  readonly hasHeader?: boolean;
  readonly json: boolean;
  /** The result is JSON though `--json` was not given, so a person still expects diagnostics on standard error. */
  readonly isJsonImplied: boolean;
  readonly jsonl: boolean;
  /** The shown name to write as a table. */
  readonly csv?: string;
  /** The workbook to write the solution to. */
  readonly xlsx?: string;
  readonly style: Style;
  readonly plain: boolean;
  /** How many solutions to print. */
  readonly limit: number;
  readonly isLimitGiven: boolean;
  readonly timeLimit?: number;
  readonly emit: "core" | "graph" | "lifted" | "asp";
  readonly types: boolean;
  readonly finite: boolean;
  /** How to answer the query of a program in a dialect. */
  readonly reasoning?: "brave" | "cautious";
  readonly assumptions: readonly string[];
  readonly claim?: string;
  /** The one value that `eval` prints. */
  readonly expression?: string;
  /** The files of a plan to score, to stay near, and to start from. */
  readonly solution: readonly string[];
  readonly near: readonly string[];
  readonly start: readonly string[];
  readonly differ?: number;
  readonly breakdown: boolean;
  readonly relax?: "assumptions" | "labelled";
  /** `wasm`, or a clingo binary. */
  readonly solver: string;
  readonly threads: number;
  readonly clingoOptions: readonly string[];
  readonly part?: Part;
  readonly stats: boolean;
  readonly profile: boolean;
  /** Warnings about arguments that have no effect. */
  readonly warnings: readonly string[];
}

/** A command that serves until it is ended. */
export type Service = Pick<Command, "warnings"> &
  (
    | { readonly service: "lsp" }
    | { readonly service: "playground"; readonly model: string | undefined; readonly port: number }
  );

export const replans = ({ near, start, differ }: Command): boolean =>
  near.length + start.length > 0 || differ !== undefined;
