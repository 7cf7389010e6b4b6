import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";
import type { News, Order } from "../linear/messages.js";
import type { Task } from "../strategies/strategies.js";
import type { Job, Message } from "./wasm-instance.js";

/** A worker that runs clingo. In a browser bundle, `browser-thread.ts` takes the place of this file. */
export interface Thread {
  /** Until the next job, all messages go to `receive`; a crash comes as an exit. */
  start(job: Job, receive: (message: Message) => void): void;
  /** Hands a dialogue its next task. Absent where a worker cannot block until that comes. */
  assign?(task: Task | undefined): void;
  /** Whether the process is to wait for it. */
  awaited(is: boolean): void;
  end(): void;
}

export interface WorkerData {
  readonly threads: number;
  /** Set to 1 when a task has been posted. Inside clingo, the worker has no event loop that could tell it. */
  readonly doorbell: Int32Array;
}

export function spawn(threads: number): Thread {
  const doorbell = new Int32Array(new SharedArrayBuffer(4));
  // The package's own import map finds the built file, from the source and from the bundle too.
  const worker = new Worker(createRequire(import.meta.url).resolve("#wasm-worker"), {
    execArgv: [],
    workerData: { threads, doorbell } satisfies WorkerData,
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
    assign(task) {
      worker.postMessage(task);
      Atomics.store(doorbell, 0, 1);
      Atomics.notify(doorbell, 0);
    },
    awaited: (is) => (is ? worker.ref() : worker.unref()),
    end: () => void worker.terminate(),
  };
}

/** A worker that runs HiGHS. */
export interface LinearThread extends Pick<Thread, "awaited" | "end"> {
  /** Until the next order, all news goes to `receive`. */
  order(order: Order, receive: (news: News) => void): void;
}

export function spawnLinear(): LinearThread {
  const worker = new Worker(createRequire(import.meta.url).resolve("#linear-worker"), {
    execArgv: [],
    // It starts by making millions of small objects.
    resourceLimits: { maxYoungGenerationSizeMb: 96 },
  });
  let [receiver, hasCrashed] = [(_: News): void => {}, false];
  function crashed(): void {
    hasCrashed = true;
    receiver({ kind: "crashed" });
  }
  worker
    .on("message", (news: News) => receiver(news))
    .on("error", crashed)
    .on("exit", crashed)
    .unref();
  return {
    order(order, receive) {
      receiver = receive;
      if (hasCrashed) crashed();
      else worker.postMessage(order);
    },
    awaited: (is) => (is ? worker.ref() : worker.unref()),
    end: () => void worker.terminate(),
  };
}
