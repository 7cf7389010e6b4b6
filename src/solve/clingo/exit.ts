import { exceed, reject } from "../../support/report/diagnostic.js";
import { outOfMemory } from "../../support/report/memory.js";
import { remedies } from "../../support/report/remedies.js";
import { shortened } from "../../support/report/wording.js";
import type { Exit } from "./solver.js";

const SATISFIABLE = 10;
const UNSATISFIABLE = 20;
const EXHAUSTED = 30;
const OUT_OF_MEMORY = 33;
const UNKNOWN = 0;
const INTERRUPTED = [1, 11];

/** Whether clingo went through the whole search. Any end but a regular one is an error, and never "no solution". */
export function isExhaustive(exit: Exit): boolean {
  const { code, messages } = exit;
  if (code === SATISFIABLE || code === UNSATISFIABLE || code === EXHAUSTED) return code !== SATISFIABLE;
  const complaint = /ERROR: \(\w+\): (?:In context '[^']*': |SyntaxError: )?(.*)\n.*Try '--help'/.exec(messages)?.[1];
  if (complaint)
    reject(`clingo refuses its options: ${complaint}`, undefined, {
      hint: "see `--clingo-option`",
    });
  if (code !== undefined && !messages.includes("*** ERROR")) {
    if (code === UNKNOWN) return false;
    if (INTERRUPTED.includes(code)) stoppedEarly();
  }
  return rejectExit(exit);
}

export function stoppedEarly(): never {
  exceed("clingo stopped before the end of its search");
}

/** The runtime reports a crash on the last line. */
const CRASH_FOR_MEMORY =
  /(?:^|\n)(?:.*Aborted\((?:OOM|Cannot enlarge)|RuntimeError: memory access out of bounds|RangeError: |Error \[ERR_WORKER_OUT_OF_MEMORY).*$/;

/** As clingo says it, directly or under the Lua bridge. */
const BAD_ALLOC = /^\*\*\* ERROR: \(\w+\): (?:main: .*\n +RuntimeError: (?:.*:\d+: )?)?(?:std::)?bad_alloc/m;

/** The patterns are strict, since a script may print anything. */
export function isOutOfMemory({ code, messages, heapIsFull }: Exit): boolean {
  if (code === undefined && (heapIsFull || CRASH_FOR_MEMORY.test(messages))) return true;
  return code === OUT_OF_MEMORY || BAD_ALLOC.test(messages);
}

export function rejectExit(exit: Exit): never {
  const { code, messages } = exit;
  if (isOutOfMemory(exit)) {
    outOfMemory("the solver ran out of memory", undefined, remedies().saveSolverMemory);
  }
  // Clingo adds up the weights of literals that it finds to be equivalent.
  if (/weight too large|Integer overflow/i.test(messages)) {
    exceed("the numbers in an objective or a sum are too large for clingo", undefined, {
      hint: "count in a larger unit, and leave large constants out of objectives",
    });
  }
  throw new Error(`clingo ended with ${code ?? "a crash"}: ${shortened(messages, 1000)}`);
}
