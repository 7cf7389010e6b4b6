import type { SheetPlan } from "../../front/data/workbook/plan.js";
import {
  type Diagnostic,
  type DiagnosticJson,
  diagnosticJson,
  error,
  LimitError,
  ModelError,
  warning,
} from "../../support/report/diagnostic.js";
import { asLimit } from "../../support/report/memory.js";
import { renderDiagnostic } from "../../support/report/render.js";
import { diagnosticsIn } from "../../support/report/thrown.js";
import type { Figures, Running } from "./stats-text.js";

export const EXIT = { success: 0, none: 1, error: 2, limit: 3, bug: 70, interrupted: 130 } as const;

export type Status = "satisfiable" | "optimal" | "unsatisfiable" | "unknown" | "error";

/** Why a command ends. With `found`, the status depends on which solutions were reported. */
export type Ending =
  "found" | "done" | "holds" | "optimal" | "broken" | "unproved" | "error" | "limit" | "bug" | "interrupted";

/** A solution, as it is printed. */
export interface Printed {
  readonly text: string;
  /** For standard error, where the text has no room for remarks. */
  readonly aside?: string;
  /** Members of the JSON object. */
  readonly results?: Readonly<Record<string, unknown>>;
}

/** What a command has to say, as plain data. Solutions come formatted. */
export type Report =
  | { readonly kind: "diagnostic"; readonly json: DiagnosticJson; readonly text: string }
  | (Printed & {
      readonly kind: "solution" | "improvement";
      readonly cost: readonly number[];
      /** By default, a solution is optimal if it has a cost. */
      readonly isOptimal?: boolean;
      /** For `--xlsx`. */
      readonly sheets?: readonly SheetPlan[];
    })
  | { readonly kind: "bound"; readonly bound: readonly number[]; readonly fewestChanges?: number }
  /** All figures for `--stats` so far. They are printed at the end, with the time of the phase that is then `running`. */
  | { readonly kind: "stats"; readonly stats: Figures; readonly running?: Running }
  | { readonly kind: "phase"; readonly name: string }
  | { readonly kind: "exhausted" }
  /** As text, and as members of the JSON object. A note is no result, and goes to standard error. */
  | { readonly kind: "result" | "note"; readonly text: string; readonly json: Readonly<Record<string, unknown>> }
  /** Unless it `isDue`, it waits for the end or for a better one. Once there is one, a limit ends as "no solution". */
  | {
      readonly kind: "explanation";
      readonly isDue?: boolean;
      readonly text: string;
      readonly json: Readonly<Record<string, unknown>>;
    }
  | { readonly kind: "end"; readonly ending: Ending };

export function reportOf(diagnostic: Diagnostic): Report {
  return { kind: "diagnostic", json: diagnosticJson(diagnostic), text: renderDiagnostic(diagnostic) };
}

/** The diagnostics and the ending for a command that threw. */
export function reportsOfFailure(thrown: unknown): Report[] {
  const known = asLimit(thrown) ?? thrown;
  const ending = known instanceof LimitError ? "limit" : known instanceof ModelError ? "error" : "bug";
  const trace =
    ending === "bug" && globalThis.process?.env.FMS_DEBUG ? { hint: (thrown as Error | undefined)?.stack } : {};
  return [...diagnosticsIn(thrown).map((diagnostic) => reportOf({ ...diagnostic, ...trace })), { kind: "end", ending }];
}

/** `hint` is for a command that has nothing to give. */
export function reportsOfTimeLimit(seconds: number, hasAnswer: boolean, hint?: string): Report[] {
  const message = `the time limit of ${seconds} s was reached`;
  return [
    reportOf(hasAnswer ? warning(message) : error(message, undefined, { hint })),
    { kind: "end", ending: "limit" },
  ];
}
