import type { Opening } from "../session/dialogue.js";
import type { Task } from "../strategies/strategies.js";

/** Lines as they come, in batches, and then the exit. Leaving the loop stops clingo. */
export type Output = AsyncGenerator<readonly string[], Exit>;

/** Some build of clingo. The signal stops it, and makes its output throw. */
export interface Solver {
  /** Runs clingo once, and gives its standard output. */
  run(program: string, options: readonly string[], signal?: AbortSignal): Output;
  /** Runs clingo under the Lua bridge, with a `Dialogue` at the other end. Without it, sessions use single runs. */
  converse?(opening: Opening, options: readonly string[], signal?: AbortSignal): Conversation;
  /** A conversation about a program that it has had before finds it ground, so even a single question should open one. */
  readonly keepsGround?: boolean;
}

export interface Conversation {
  /** The events of the dialogue. Clingo starts when the first is asked for. */
  readonly events: Output;
  /** Whether clingo can wait for another task. If not, it ends after the first. */
  readonly canWait: boolean;
  /** Once a task has ended: starts the next, or without one lets clingo end. */
  assign(task: Task | undefined): void;
}

export interface Exit {
  /** Absent if it crashed. */
  readonly code: number | undefined;
  readonly messages: string;
  /** Under the bridge, clingo-wasm crashes without a message when memory runs out. */
  readonly heapIsFull?: boolean;
}

const MAX_MESSAGES = 100_000;

/** Adds to what a process has said, and forgets the start of that once it is very long. */
export function withMessage(messages: string, text: string): string {
  return messages.length > 2 * MAX_MESSAGES ? `${messages.slice(-MAX_MESSAGES)}${text}` : `${messages}${text}`;
}

/** Goes through a run's lines, and then judges its exit. */
export async function* linesOf(output: Output, judge: (exit: Exit) => void): AsyncGenerator<readonly string[]> {
  judge(yield* output);
}
