import { textOf } from "./texts.js";

export type WorkerName = "clingo" | "linear" | "solve";

/** A worker, as the thread that started it sees it. */
export interface Link<Sent, Received> {
  /** From now on, its messages go to `receive`. So does a crash, even an earlier one. */
  listen(receive: (message: Received) => void): void;
  send(message: Sent): void;
  /** Sends a message for `Parent.next`. Absent where a worker cannot block. */
  hand?(message: Sent): void;
  /** Whether the process is to wait for it. */
  awaited(is: boolean): void;
  end(): void;
}

/** The thread that started this worker. */
export interface Parent<Received, Sent> {
  /** It may be called several times, and each listener hears every message. */
  listen(receive: (message: Received) => void): void;
  post(message: Sent): void;
  /** Blocks until a message is handed over, for code that cannot return to the event loop. */
  next?(): Received | undefined;
}

/** Only Node heeds it. */
export interface Setup {
  readonly resourceLimits?: { readonly stackSizeMb?: number; readonly maxYoungGenerationSizeMb?: number };
  readonly threads?: number;
}

/** What the platforms' workers have in common. */
export interface Started {
  postMessage(message: unknown): void;
  terminate(): unknown;
  ref?(): void;
  unref?(): void;
}

export interface Events {
  message(message: unknown): void;
  crash(reason: unknown): void;
}

/** A worker that is started from a text does not hold the texts of its own workers, and borrows them. */
export interface Loan {
  readonly borrowed: WorkerName;
  readonly text?: string;
}

export const isLoan = (message: unknown): message is Loan =>
  typeof message === "object" && message !== null && "borrowed" in message;

/** A link to a worker that may take a while to start. Until then, what is asked of it waits in order. */
export function linkTo<Sent, Received>(
  start: (events: Events) => Started | Promise<Started>,
  asCrash: (reason: unknown) => Received,
  wake?: () => void,
): Link<Sent, Received> {
  let receiver: ((message: Received) => void) | undefined;
  let crashed: Received | undefined;
  const events: Events = {
    message(message) {
      if (!isLoan(message)) receiver?.(message as Received);
      else
        textOf(message.borrowed).then(
          (text) => use((worker) => worker.postMessage({ ...message, text })),
          events.crash,
        );
    },
    crash(reason) {
      crashed ??= asCrash(reason);
      receiver?.(crashed);
    },
  };
  const started = start(events);
  function use(action: (worker: Started) => unknown): void {
    if (started instanceof Promise) started.then(action).catch(events.crash);
    else action(started);
  }
  use((worker) => worker.unref?.());
  return {
    listen(receive) {
      receiver = receive;
      if (crashed) receive(crashed);
    },
    send: (message) => use((worker) => worker.postMessage(message)),
    hand:
      wake &&
      ((message) =>
        use((worker) => {
          worker.postMessage(message);
          wake();
        })),
    awaited: (is) => use((worker) => (is ? worker.ref?.() : worker.unref?.())),
    end: () => use((worker) => worker.terminate()),
  };
}
