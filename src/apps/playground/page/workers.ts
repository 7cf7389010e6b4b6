import type { Progress, Project, Questions, Request } from "../messages.js";

const start = (): Worker => new Worker(new URL("worker.js", import.meta.url), { type: "module" });
const send = (worker: Worker, request: Request): void => worker.postMessage(request);

/** How long a question may hold up a newer one. */
const PATIENCE_MS = 2000;

/** Answers questions about the text, in order. A model may keep the compiler busy for long, so the worker is replaceable. */
export class Adviser {
  private worker: Worker | undefined;
  private waiting: { request: Request; answer: (reply: unknown) => void }[] = [];
  private timer: ReturnType<typeof setTimeout> | undefined;

  /** There is no answer if the question was dropped. */
  ask<Name extends keyof Questions>(
    name: Name,
    ...args: Parameters<Questions[Name]>
  ): Promise<ReturnType<Questions[Name]> | undefined> {
    return new Promise((answer) => {
      this.waiting.push({ request: { kind: "question", name, args }, answer: answer as (reply: unknown) => void });
      if (this.waiting.length === 1) this.askFirst();
      else this.timer ??= setTimeout(() => this.giveUp(), PATIENCE_MS);
    });
  }

  private askFirst(): void {
    const [first] = this.waiting;
    if (!first) return;
    this.worker ??= Object.assign(start(), {
      onmessage: ({ data }: MessageEvent) => this.answered(data),
      onerror: () => this.giveUp(),
    });
    send(this.worker, first.request);
    if (this.waiting.length > 1) this.timer = setTimeout(() => this.giveUp(), PATIENCE_MS);
  }

  private giveUp(): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.answered(undefined);
  }

  private answered(reply: unknown): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.waiting.shift()?.answer(reply);
    this.askFirst();
  }
}

/** Solves. To stop is to end the worker, and with it clingo's. */
export class Runner {
  private worker: Worker | undefined;

  constructor(private readonly hear: (progress: Progress) => void) {}

  run(project: Project): void {
    this.worker ??= Object.assign(start(), {
      onmessage: ({ data }: MessageEvent<Progress>) => this.hear(data),
      onerror: () =>
        this.hear({ kind: "failed", marks: [{ severity: "error", message: "the solver's worker has crashed" }] }),
    });
    send(this.worker, { kind: "run", project });
  }

  next(): void {
    if (this.worker) send(this.worker, { kind: "next" });
  }

  stop(): void {
    if (this.worker) Object.assign(this.worker, { onmessage: null }).terminate();
    this.worker = undefined;
  }
}
