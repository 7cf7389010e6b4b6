import { startTimer } from "../../../support/timers.js";
import type { Link } from "../../../support/workers/link.js";
import { coreCount, startWorker } from "../../../support/workers/platform.js";
import { reportsOfFailure } from "../../commands/reports.js";
import type { Work } from "../answer.js";
import type { Job } from "./job.js";
import type { News, Order } from "./messages.js";

/** With one worker, a long search would hold up every other. Each may take hundreds of megabytes. */
const [MIN_WORKERS, MAX_WORKERS] = [2, 4];
const MAX_IDLE_MS = 10 * 60_000;

type Worker = Link<Order, News>;

/** A few workers that compile and solve, and a queue for the jobs that find none free. */
export class Pool {
  private readonly size = Math.max(MIN_WORKERS, Math.min(MAX_WORKERS, coreCount()));
  private readonly idle = new Map<Worker, ReturnType<typeof setTimeout>>();
  private readonly queue = new Map<Work, Job>();
  private busy = 0;

  /** The job's last report is an ending. The work's signal takes it out of the queue, or ends its worker. */
  submit(job: Job, work: Work): void {
    this.queue.set(work, job);
    work.signal.addEventListener("abort", () => this.queue.delete(work));
    this.advance();
  }

  private advance(): void {
    for (const [work, job] of this.queue) {
      if (this.busy >= this.size) return;
      this.queue.delete(work);
      this.run(job, work);
    }
  }

  private run(job: Job, { report, signal, deadline }: Work): void {
    const worker = this.take();
    let isHeld = true;
    const release = (isReusable: boolean): void => {
      if (!isHeld) return;
      isHeld = false;
      this.busy--;
      if (isReusable) this.keep(worker);
      else worker.end();
      // Jobs that share a signal or a deadline end together, and none of them should start a worker first.
      startTimer(() => this.advance(), 0);
    };
    this.busy++;
    signal.addEventListener("abort", () => release(false));
    report({ kind: "phase", name: "checking" });
    worker.awaited(true);
    worker.listen((news) => {
      if (news.kind === "crashed") {
        release(false);
        reportsOfFailure(news.reason).forEach(report);
      } else {
        if (news.kind === "end") release(news.ending !== "bug");
        report(news);
      }
    });
    worker.send({ job, deadline: deadline && deadline - performance.now() + Date.now() });
  }

  private take(): Worker {
    const [worker] = this.idle.keys();
    if (worker) this.forget(worker);
    // Its stack is large, since a compiler recurses over deep trees.
    return (
      worker ??
      startWorker("solve", (reason): News => ({ kind: "crashed", reason }), { resourceLimits: { stackSizeMb: 256 } })
    );
  }

  private keep(worker: Worker): void {
    const end = (): void => {
      this.forget(worker);
      worker.end();
    };
    const timer = startTimer(end, MAX_IDLE_MS);
    timer.unref?.();
    this.idle.set(worker, timer);
    worker.awaited(false);
    worker.listen(({ kind }) => kind === "crashed" && end());
  }

  private forget(worker: Worker): void {
    clearTimeout(this.idle.get(worker));
    this.idle.delete(worker);
  }
}
