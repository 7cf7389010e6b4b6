import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";
import type { Job, Message } from "./clingo.js";

/** A worker that runs clingo. In a browser bundle, `browser-thread.ts` takes the place of this file. */
export interface Thread {
  /** Until the next job, all messages go to `receive`; a crash comes as an exit. */
  start(job: Job, receive: (message: Message) => void): void;
  /** Whether the process is to wait for it. */
  awaited(is: boolean): void;
  end(): void;
}

export function spawn(threads: number): Thread {
  // This name leads to the built file from the source and from the bundle too.
  const worker = new Worker(createRequire(import.meta.url).resolve("#wasm-worker"), {
    execArgv: [],
    workerData: threads,
    resourceLimits: { stackSizeMb: 64 },
  });
  let receiver: ((message: Message) => void) | undefined;
  let crash: Message | undefined;
  function crashed(reason: unknown): void {
    crash ??= { code: undefined, messages: String(reason) };
    receiver?.(crash);
  }
  worker
    .on("message", (message: Message) => receiver?.(message))
    .on("error", crashed)
    .on("exit", crashed)
    .unref();
  return {
    start(job, receive) {
      receiver = receive;
      if (crash) receive(crash);
      worker.postMessage(job);
    },
    awaited: (is) => (is ? worker.ref() : worker.unref()),
    end: () => void worker.terminate(),
  };
}
