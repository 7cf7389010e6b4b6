import {
  type Diagnostic,
  type DiagnosticJson,
  diagnosticJson,
  LimitError,
  ModelError,
} from "../../support/report/diagnostic.js";
import { asLimit } from "../../support/report/memory.js";
import { MAX_ERRORS } from "../../support/report/problems.js";
import { renderDiagnostic } from "../../support/report/render.js";

/** A mistake in a model or its data, or a limit. Its message is what the command line would print. */
export class FmsError extends Error {
  override readonly name = "FmsError";

  constructor(
    message: string,
    /** The errors, and then the warnings. */
    readonly diagnostics: readonly DiagnosticJson[],
    /** The model may be right, but needs more than FMS can give. */
    readonly isLimit: boolean,
  ) {
    super(message);
  }
}

export function publicError(thrown: unknown, warnings: readonly Diagnostic[] = []): unknown {
  const known = asLimit(thrown) ?? thrown;
  if (!(known instanceof ModelError)) return thrown;
  const message = known.diagnostics.slice(0, MAX_ERRORS).map(renderDiagnostic).join("\n").trimEnd();
  return new FmsError(message, [...known.diagnostics, ...warnings].map(diagnosticJson), known instanceof LimitError);
}
