// Workers in Node. In a browser bundle, `browser.ts` takes the place of this file.
import { createRequire } from "node:module";
import { availableParallelism } from "node:os";
import { parentPort, receiveMessageOnPort, Worker, workerData } from "node:worker_threads";
import { defined } from "../invariant.js";
import { type Events, type Link, linkTo, type Parent, type Setup, type WorkerName } from "./link.js";
import { textOf } from "./texts.js";

export interface WorkerData extends Pick<Setup, "threads"> {
  /** Set to 1 when a message has been posted for `Parent.next`. */
  readonly doorbell: Int32Array;
}

export const coreCount = (): number => availableParallelism();

/** The package's own import map finds the built file. There is none if a user has bundled the package. */
function fileOf(name: WorkerName): string | undefined {
  try {
    return createRequire(import.meta.url).resolve(`#fms-${name}-worker`);
  } catch {
    return undefined;
  }
}

/** A worker starts sooner from its file than from its text. */
export function startWorker<Sent, Received>(
  name: WorkerName,
  asCrash: (reason: unknown) => Received,
  { resourceLimits, threads }: Setup,
): Link<Sent, Received> {
  const [file, doorbell] = [fileOf(name), new Int32Array(new SharedArrayBuffer(4))];
  const options = { execArgv: [], eval: !file, resourceLimits, workerData: { threads, doorbell } satisfies WorkerData };
  const start = (script: string, { message, crash }: Events): Worker =>
    new Worker(script, options).on("message", message).on("error", crash).on("exit", crash);
  function wake(): void {
    Atomics.store(doorbell, 0, 1);
    Atomics.notify(doorbell, 0);
  }
  return linkTo(
    (events) => (file ? start(file, events) : textOf(name).then((text) => start(text, events))),
    asCrash,
    wake,
  );
}

export function parentOf<Received, Sent>(): Parent<Received, Sent> {
  const [port, { doorbell }] = [defined(parentPort ?? undefined), workerData as WorkerData];
  return {
    listen: (receive) => void port.on("message", receive),
    post: (message) => port.postMessage(message),
    next() {
      while (Atomics.exchange(doorbell, 0, 0) === 0) Atomics.wait(doorbell, 0, 0);
      return receiveMessageOnPort(port)?.message;
    },
  };
}
