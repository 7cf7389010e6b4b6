import { newBacklog, takeFromBacklog } from "../../support/backlog.js";
import type { Opening } from "../session/dialogue.js";
import type { Conversation, Exit, Output, Solver } from "./solver.js";
import type { Job } from "./wasm-instance.js";
import { spawn, type Thread } from "./wasm-thread.js";

/** Each run leaves some memory behind in its instance. */
const MAX_RUNS = 1000;
const LAST_REGULAR_CODE = 30;

/**
 * clingo-wasm in workers, one for each run at a time. It cannot be interrupted, so to stop a run is to end its worker.
 */
export class WasmSolver implements Solver {
  private idle: { readonly thread: Thread; readonly runs: number } | undefined;

  constructor(private readonly threads = 1) {}

  /** Starts a worker now, so that it is ready by the time the program is. */
  warmUp(): this {
    this.idle ??= { thread: spawn(this.threads), runs: 0 };
    return this;
  }

  run(program: string, options: readonly string[], signal?: AbortSignal): Output {
    return this.output({ input: program, options }, signal);
  }

  converse(opening: Opening, options: readonly string[], signal?: AbortSignal): Conversation {
    let thread: Thread | undefined;
    return {
      events: this.output({ input: opening, options }, signal, (taken) => {
        thread = taken;
      }),
      get canWait() {
        return thread?.assign !== undefined;
      },
      assign: (task) => thread?.assign?.(task),
    };
  }

  private async *output(job: Job, signal: AbortSignal | undefined, started?: (thread: Thread) => void): Output {
    signal?.throwIfAborted();
    const { thread, runs } = this.idle ?? { thread: spawn(this.threads), runs: 0 };
    this.idle = undefined;
    started?.(thread);
    const backlog = typeof SharedArrayBuffer === "undefined" ? undefined : newBacklog();
    const inbox: { text: string; exit?: Exit; wake?: () => void } = { text: "" };
    let isHeld = true;
    /** Called as soon as clingo has ended, since the caller may never read the rest of its output. */
    const release = (): void => {
      if (!isHeld) return;
      isHeld = false;
      signal?.removeEventListener("abort", release);
      thread.awaited(false);
      const isReusable = (inbox.exit?.code ?? Number.POSITIVE_INFINITY) <= LAST_REGULAR_CODE;
      if (isReusable && runs < MAX_RUNS && !this.idle) this.idle = { thread, runs: runs + 1 };
      else thread.end();
      inbox.wake?.();
    };
    signal?.addEventListener("abort", release);
    thread.start({ ...job, backlog }, (message) => {
      if (typeof message === "string") inbox.text += message;
      else {
        inbox.exit ??= message;
        release();
      }
      inbox.wake?.();
    });
    try {
      while (inbox.text || !inbox.exit) {
        if (!inbox.text && isHeld) {
          // A search that nobody waits for does not keep the process alive.
          thread.awaited(true);
          await new Promise<void>((wake) => Object.assign(inbox, { wake })).then(afterPendingMessages);
          if (isHeld) thread.awaited(false);
        }
        signal?.throwIfAborted();
        const { text } = inbox;
        inbox.text = "";
        yield text.split("\n").slice(0, -1);
        if (backlog) takeFromBacklog(backlog, text.length);
      }
      return inbox.exit;
    } finally {
      release();
    }
  }
}

const afterPendingMessages = (): Promise<void> =>
  new Promise((resolve) => (globalThis.setImmediate ?? setTimeout)(resolve));
