import { type Diagnostic, error, ModelError } from "./diagnostic.js";
import { asLimit } from "./memory.js";

/** What to tell the user about anything that was thrown. */
export function diagnosticsIn(thrown: unknown): readonly Diagnostic[] {
  const known = asLimit(thrown) ?? thrown;
  if (known instanceof ModelError) return known.diagnostics;
  const { message = String(thrown) } = (thrown ?? {}) as Partial<Error>;
  return [
    error(`this is a bug in fms: ${message}`, undefined, { hint: "please report it, with the model and its data" }),
  ];
}
