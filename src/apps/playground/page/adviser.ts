import type { Questions, Request } from "../messages.js";
import { type Channel, startWorker } from "./start-worker.js";

/** A question about the whole text waits for a pause of this length in the typing. */
export const TYPING_PAUSE_MS = 300;
/** How long a question may hold up a newer one. */
const PATIENCE_MS = 2000;

interface Question {
  readonly request: Request;
  answer(reply: unknown): void;
}

/**
 * Answers questions in a worker of its own. A model may keep the compiler busy for long, so a question gives way to a
 * newer one. Each part of the page therefore has its own adviser, and cannot cost another part its answer.
 */
export class Adviser {
  private worker: Channel | undefined;
  private current: Question | undefined;
  private waiting: Question | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  /** There is no answer if the question has given way, or if the worker has crashed. */
  ask<Name extends keyof Questions>(
    name: Name,
    ...args: Parameters<Questions[Name]>
  ): Promise<Awaited<ReturnType<Questions[Name]>> | undefined> {
    return new Promise((answer) => {
      this.waiting?.answer(undefined);
      this.waiting = { request: { kind: "question", name, args }, answer: answer as Question["answer"] };
      if (this.current) this.timer ??= setTimeout(() => this.giveUp(), PATIENCE_MS);
      else this.moveOn(undefined);
    });
  }

  private giveUp(): void {
    this.worker?.end();
    this.worker = undefined;
    this.moveOn(undefined);
  }

  /** Answers the current question, and asks the one that waits. */
  private moveOn(reply: unknown): void {
    clearTimeout(this.timer);
    this.current?.answer(reply);
    [this.current, this.waiting, this.timer] = [this.waiting, undefined, undefined];
    if (!this.current) return;
    this.worker ??= startWorker(
      (answer) => this.moveOn(answer),
      () => this.giveUp(),
    );
    this.worker.send(this.current.request);
  }
}
