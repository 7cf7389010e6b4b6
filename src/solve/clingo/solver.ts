import { exceed, reject } from "../../support/report/diagnostic.js";
import { outOfMemory } from "../../support/report/memory.js";
import { shortened } from "../../support/report/wording.js";

/** Some build of clingo. */
export interface Solver {
  /** Gives its standard output as it comes, a batch of lines at a time. Leaving the loop stops it, and so does the signal. */
  run(program: string, options: readonly string[], signal?: AbortSignal): AsyncGenerator<readonly string[], Exit>;
}

export interface Exit {
  /** Absent if it crashed. */
  readonly code: number | undefined;
  readonly messages: string;
}

const MAX_MESSAGES = 100_000;

/** Adds to what a process has said, and forgets the start of that once it is very long. */
export function withMessage(messages: string, text: string): string {
  return messages.length > 2 * MAX_MESSAGES ? `${messages.slice(-MAX_MESSAGES)}${text}` : `${messages}${text}`;
}

const SATISFIABLE = 10;
const UNSATISFIABLE = 20;
const EXHAUSTED = 30;
const OUT_OF_MEMORY = 33;
/** With no verdict, or interrupted. */
const STOPPED = [0, 1, 11];

/** Whether clingo went through the whole search. Any end but a regular one is an error, and never "no solution". */
export function isExhaustive(exit: Exit): boolean {
  const { code, messages } = exit;
  if (code === SATISFIABLE || code === UNSATISFIABLE || code === EXHAUSTED) return code !== SATISFIABLE;
  const complaint = /ERROR: \(\w+\): (?:In context '[^']*': |SyntaxError: )?(.*)\n.*Try '--help'/.exec(messages)?.[1];
  if (complaint)
    reject(`clingo refuses its options: ${complaint}`, undefined, {
      hint: "see `--clingo-option`",
    });
  if (code !== undefined && STOPPED.includes(code) && !messages.includes("*** ERROR")) stoppedEarly();
  return rejectExit(exit);
}

export function stoppedEarly(): never {
  exceed("clingo stopped before the end of its search");
}

/** The crash is the last line. */
const CRASH_FOR_MEMORY =
  /(?:^|\n)(?:.*Aborted\((?:OOM|Cannot enlarge)|RuntimeError: memory access out of bounds|RangeError: |Error \[ERR_WORKER_OUT_OF_MEMORY).*$/;

/** Only the words of clingo and of the WebAssembly runtime count, and not those of a script. */
export function isOutOfMemory({ code, messages }: Exit): boolean {
  if (code === undefined && CRASH_FOR_MEMORY.test(messages)) return true;
  return code === OUT_OF_MEMORY || /^\*\*\* ERROR: \(\w+\): (?:std::)?bad_alloc/m.test(messages);
}

export function rejectExit({ code, messages }: Exit): never {
  if (isOutOfMemory({ code, messages })) {
    outOfMemory(
      "the solver ran out of memory",
      undefined,
      "`--profile` shows which statement is large, and a native clingo (`--solver clingo`) can use more memory",
    );
  }
  // Clingo adds up the weights of literals that it finds to be equivalent.
  if (/weight too large|Integer overflow/i.test(messages)) {
    exceed("the numbers in an objective or a sum are too large for clingo", undefined, {
      hint: "count in a larger unit, and leave large constants out of objectives",
    });
  }
  throw new Error(`clingo ended with ${code ?? "a crash"}: ${shortened(messages, 1000)}`);
}

/** Goes through a run's lines, and then judges its exit. */
export async function* linesOf(
  output: ReturnType<Solver["run"]>,
  judge: (exit: Exit) => void,
): AsyncGenerator<readonly string[]> {
  judge(yield* output);
}
