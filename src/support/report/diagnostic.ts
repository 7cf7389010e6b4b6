import { columnOf, type Place, positionOf } from "./source.js";

export interface Diagnostic {
  readonly severity: "error" | "warning";
  readonly message: string;
  readonly place?: Place;
  /** A few words beside the marked source. */
  readonly label?: string;
  readonly hint?: string;
  /** Whether this is a syntax error, at which the parser stopped. */
  readonly isSyntax?: boolean;
}

type Details = Pick<Diagnostic, "label" | "hint">;

/** A mistake in the model, its data or the command. */
export class ModelError extends Error {
  constructor(readonly diagnostics: readonly Diagnostic[]) {
    super(diagnostics.map(({ message }) => message).join("\n"));
  }
}

/** The model may be right, but it needs more than FMS can give. */
export class LimitError extends ModelError {}

export function error(message: string, place?: Place, details: Details = {}): Diagnostic {
  return { severity: "error", message, place, ...details };
}

export function warning(message: string, place?: Place, details: Details = {}): Diagnostic {
  return { severity: "warning", message, place, ...details };
}

export function reject(message: string, place?: Place, details?: Details): never {
  throw new ModelError([error(message, place, details)]);
}

/** Like `reject`, for a model that exceeds a limit. */
export function exceed(message: string, place?: Place, details?: Details): never {
  throw new LimitError([error(message, place, details)]);
}

export type Warn = (diagnostic: Diagnostic) => void;

export interface DiagnosticJson {
  readonly severity: Diagnostic["severity"];
  readonly message: string;
  readonly hint?: string;
  readonly file?: string;
  /** In a workbook, the sheet. The line and the column are then those of the cell. */
  readonly sheet?: string;
  readonly line?: number;
  readonly column?: number;
}

export function diagnosticJson({ severity, message, hint, place }: Diagnostic): DiagnosticJson {
  if (!place) return { severity, message, hint };
  const { file, sheet } = place.source;
  const position = positionOf(place);
  return {
    severity,
    message,
    hint,
    file,
    ...(sheet && { sheet }),
    line: position.line,
    column: columnOf(place.source, position),
  };
}
