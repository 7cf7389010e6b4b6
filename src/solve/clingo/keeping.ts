import { startTimer } from "../../support/timers.js";
import type { Event, Opening } from "../session/dialogue.js";
import type { Task } from "../strategies/strategies.js";
import type { Conversation, Output, Solver } from "./solver.js";

/** Each holds a worker and a ground program. */
const MAX_KEPT = 4;
const MAX_IDLE_MS = 10 * 60_000;
/** Each search leaves a little behind in clingo. */
const MAX_USES = 500;

const GROUNDED = JSON.stringify({ kind: "grounded" } satisfies Event);

interface Kept {
  /** What it was opened with, but for the task. */
  readonly key: string;
  readonly conversation: Conversation;
  readonly stopper: AbortController;
  uses: number;
  timer?: ReturnType<typeof setTimeout>;
}

/** Keeps clingo waiting after a conversation, so that the next one about the same program need not ground it. */
export class KeepingSolver implements Solver {
  readonly keepsGround = true;
  /** From the one that has waited longest. */
  private readonly waiting = new Set<Kept>();

  constructor(private readonly solver: Required<Pick<Solver, "run" | "converse">>) {}

  run(program: string, options: readonly string[], signal?: AbortSignal): Output {
    return this.solver.run(program, options, signal);
  }

  converse(opening: Opening, options: readonly string[], signal?: AbortSignal): Conversation {
    let [kept, isOver] = [undefined as Kept | undefined, false];
    const canWait = (): boolean => kept?.conversation.canWait ?? false;
    const stop = (): void => kept?.stopper.abort();

    async function* events(solver: KeepingSolver): Output {
      signal?.throwIfAborted();
      kept = solver.take(opening, options);
      signal?.addEventListener("abort", stop);
      try {
        if (kept.uses > 1) yield [GROUNDED];
        while (!isOver) {
          const step = await kept.conversation.events.next();
          if (step.done) return step.value;
          yield step.value;
        }
        solver.keep(kept);
        kept = undefined;
        return { code: 0, messages: "" };
      } finally {
        signal?.removeEventListener("abort", stop);
        stop();
      }
    }

    function assign(task: Task | undefined): void {
      if (task) kept?.conversation.assign(task);
      else isOver = canWait();
    }
    return {
      events: events(this),
      get canWait() {
        return canWait();
      },
      assign,
    };
  }

  /** A clingo that has started on the opening's task. */
  private take(opening: Opening, options: readonly string[]): Kept {
    const { program, task, ...rest } = opening;
    const key = JSON.stringify([options, rest]) + program;
    const kept = [...this.waiting].findLast((each) => each.key === key);
    if (!kept) {
      const stopper = new AbortController();
      return { key, conversation: this.solver.converse(opening, options, stopper.signal), stopper, uses: 1 };
    }
    this.forget(kept);
    kept.uses++;
    kept.conversation.assign(task);
    return kept;
  }

  private keep(kept: Kept): void {
    this.waiting.add(kept);
    kept.timer = startTimer(() => this.end(kept), MAX_IDLE_MS);
    kept.timer.unref?.();
    if (kept.uses >= MAX_USES || kept.stopper.signal.aborted) this.end(kept);
    for (const oldest of [...this.waiting].slice(0, -MAX_KEPT)) this.end(oldest);
  }

  private forget(kept: Kept): void {
    this.waiting.delete(kept);
    clearTimeout(kept.timer);
  }

  private end(kept: Kept): void {
    this.forget(kept);
    kept.stopper.abort();
  }
}
