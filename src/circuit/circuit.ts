import type { Program } from "../core/core.js";
import type { Evaluator } from "../core/evaluate/evaluator.js";
import type { Statement } from "../core/statements.js";
import type { Circuit } from "./attempt.js";
import { type ForcedPolicy, forcedTo, smallest } from "./search.js";

/** Makes one circuit of as many of the statements as can be. Absent if none can. */
export function circuitOf(
  program: Program,
  evaluator: Evaluator,
  wanted: readonly Statement[],
  forced?: ForcedPolicy,
): Circuit | undefined {
  const layouts = new Map();
  for (let statements = wanted; statements.length > 0; ) {
    const task = { program, evaluator, statements, layouts };
    const outcome = forced ? forcedTo(forced, task) : smallest(task);
    if (outcome.circuit) return outcome.circuit;
    statements = statements.filter((statement) => statement !== outcome.stoppedAt);
  }
  return undefined;
}
