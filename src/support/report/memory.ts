import { type Diagnostic, error, LimitError } from "./diagnostic.js";
import type { Place } from "./source.js";
import { listed, quoted } from "./wording.js";

/** Grounding has run out of memory, in the compiler or in the solver. */
export class MemoryError extends LimitError {}

export interface RecursiveDefinition {
  readonly name: string;
  readonly place: Place;
}

export function outOfMemory(message: string, place: Place | undefined, hint: string): never {
  throw new MemoryError([error(message, place, { hint })]);
}

/** Rewrites a `MemoryError` to name the model's recursions, which are its likely cause. Other errors are unchanged. */
export function blamingRecursion(thrown: unknown, recursions: readonly RecursiveDefinition[]): unknown {
  const [first] = recursions;
  if (!(thrown instanceof MemoryError) || !first) return thrown;
  const names = listed(
    recursions.slice(0, 3).map(({ name }) => quoted(name)),
    "or",
  );
  const blamed = ({ message }: Diagnostic): Diagnostic =>
    error(`${message}; the likely cause is the recursion of ${names}`, first.place, {
      hint: "it must end for every value that the unknowns can have, whatever the constraints say; give it a bound, such as a number of steps. If it does end, it makes too many different calls: pass it only what it needs, or use smaller sets",
    });
  return new LimitError(thrown.diagnostics.map(blamed));
}

/** Turns the JavaScript engine's out-of-memory and stack overflow errors into a `LimitError`. */
export function asLimit(thrown: unknown): LimitError | undefined {
  const { message = "", code } = (thrown ?? {}) as { message?: string; code?: string };
  if (code === "ERR_WORKER_OUT_OF_MEMORY" || /^Invalid (?:string|array) length|maximum size exceeded/.test(message)) {
    return new LimitError([
      error("fms ran out of memory", undefined, { hint: "see that each recursion ends, or use smaller sets" }),
    ]);
  }
  if (!/^Maximum call stack|^too much recursion/.test(message)) return undefined;
  return new LimitError([
    error("the model is nested too deeply", undefined, { hint: "give parts of it names of their own" }),
  ]);
}
