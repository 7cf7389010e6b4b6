import { newBacklog, takeFromBacklog } from "../../support/backlog.js";
import type { Exit, Solver } from "./solver.js";
import { spawn, type Thread } from "./wasm-thread.js";

/** Each run leaves some memory behind in its instance. */
const MAX_RUNS = 1000;
const LAST_REGULAR_CODE = 30;

/** clingo-wasm in workers, one for each run at a time. It cannot be interrupted, so to stop a run is to end its worker. */
export class WasmSolver implements Solver {
  private idle: { readonly thread: Thread; readonly runs: number } | undefined;

  constructor(private readonly threads = 1) {}

  /** Starts a worker now, so that it is ready by the time the program is. */
  warmUp(): this {
    this.idle ??= { thread: spawn(this.threads), runs: 0 };
    return this;
  }

  async *run(
    program: string,
    options: readonly string[],
    signal?: AbortSignal,
  ): AsyncGenerator<readonly string[], Exit> {
    signal?.throwIfAborted();
    const { thread, runs } = this.idle ?? { thread: spawn(this.threads), runs: 0 };
    this.idle = undefined;
    const backlog = typeof SharedArrayBuffer === "undefined" ? undefined : newBacklog();
    const inbox: { text: string; exit?: Exit; wake?: () => void } = { text: "" };
    let isHeld = true;
    /** As soon as clingo has ended, since nobody may ever come for the rest of its output. */
    const release = (): void => {
      if (!isHeld) return;
      isHeld = false;
      signal?.removeEventListener("abort", release);
      thread.awaited(false);
      const isSound = (inbox.exit?.code ?? Number.POSITIVE_INFINITY) <= LAST_REGULAR_CODE;
      if (isSound && runs < MAX_RUNS && !this.idle) this.idle = { thread, runs: runs + 1 };
      else thread.end();
      inbox.wake?.();
    };
    signal?.addEventListener("abort", release);
    thread.start({ program, options, backlog }, (message) => {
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
