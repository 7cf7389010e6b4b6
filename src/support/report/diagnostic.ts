import { columnOf, type DataPath, type Place, positionOf } from "./source.js";

export interface Diagnostic {
  readonly severity: "error" | "warning";
  readonly message: string;
  readonly place?: Place;
  /** A few words beside the marked source. */
  readonly label?: string;
  readonly hint?: string;
  /** For what the data of a host program lacks, and so has no place: where it belongs. */
  readonly path?: DataPath;
  /** Whether this is a syntax error, at which the parser stopped. */
  readonly isSyntax?: boolean;
}

export type Details = Pick<Diagnostic, "label" | "hint" | "path">;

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
  /** For a value that was handed to the library: the way to it, such as `["staff", 3, "hours"]`. */
  readonly path?: DataPath;
}

export function diagnosticJson(diagnostic: Diagnostic): DiagnosticJson {
  const { severity, message, hint, place, path = place?.source.pathAt?.(place.start) } = diagnostic;
  if (!place) return { severity, message, hint, ...(path && { path }) };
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
    ...(path && { path }),
  };
}
