import type { Mark, Order, Progress, RunMessage } from "../messages.js";
import { type Channel, startWorker } from "./start-worker.js";

/** A worker that was idle and does not accept an order in this time is taken for dead. */
const ACCEPTANCE_MS = 1500;

const CRASH: Mark = { severity: "error", message: "the solver's worker has crashed\nrun the model again" };

/** Solves in a worker, which is used again for as long as it works. */
export class Runner {
  private worker: Channel | undefined;
  private run: number | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly hear: (progress: Progress) => void,
    private readonly isBusy: () => boolean,
  ) {}

  solve(order: Order): void {
    this.run = order.run;
    // A browser may end a worker without any event.
    if (this.worker)
      this.timer = setTimeout(() => {
        this.stop();
        this.solve(order);
      }, ACCEPTANCE_MS);
    this.worker ??= startWorker<RunMessage>(
      (message) => this.receive(message),
      () => this.crashed(),
    );
    this.worker.send({ kind: "solve", ...order });
  }

  /** Nothing more is heard of the run, though the worker may still be looking for solutions in reserve. */
  forget(): void {
    this.run = undefined;
  }

  stop(): void {
    clearTimeout(this.timer);
    this.worker?.end();
    this.worker = undefined;
  }

  private receive({ run, progress }: RunMessage): void {
    if (run !== this.run) return;
    clearTimeout(this.timer);
    this.hear(progress);
  }

  private crashed(): void {
    this.stop();
    if (this.isBusy()) this.hear({ kind: "failed", marks: [CRASH] });
  }
}
