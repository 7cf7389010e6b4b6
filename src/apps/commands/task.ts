import type { Program } from "../../core/core.js";
import type { Entry } from "../../front/data/entry.js";
import type { Settings, Solver } from "../models/solvers.js";
import type { Style } from "./layout.js";
import type { Stats } from "./measurements.js";
import type { Report } from "./reports.js";

/** What is asked of a checked model, on the command line or through the library. It is plain data. */
export interface Task {
  readonly name: "run" | "compile" | "check" | "eval" | "verify" | "explain" | "consequences" | "prove" | "merge";
  readonly json: boolean;
  readonly jsonl?: boolean;
  /** The shown name to write as a table. */
  readonly csv?: string;
  /** The workbook to write the solution to. */
  readonly xlsx?: string;
  readonly style: Style;
  /** How many solutions to give. */
  readonly limit: number;
  /** Whether tables have a header, if the user has said so. */
  readonly hasHeader?: boolean;
  /** The files of a plan to stay near, and to start from. */
  readonly near: readonly string[];
  readonly start: readonly string[];
  readonly differ?: number;
  readonly breakdown?: boolean;
  readonly relax?: "assumptions" | "labelled";
  readonly threads?: number;
  readonly clingoOptions?: readonly string[];
  readonly profile?: boolean;
}

/** What a task needs of the program that it runs in. */
export interface Means extends Pick<Settings, "signal" | "cells"> {
  /** `phase` names what the solver will be used for, and is "solving" by default. */
  solver(phase?: string): Solver;
  readonly report: (report: Report) => void;
  /** The values for the unknowns that the files of a plan hold. */
  planEntries(files: readonly string[], program: Program): Promise<Entry[]>;
  /** When the task will be cut short, by `performance.now`. */
  readonly deadline?: number;
  readonly stats?: Stats;
}

export const replans = ({ near, start, differ }: Task): boolean =>
  near.length + start.length > 0 || differ !== undefined;
