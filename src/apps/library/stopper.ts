import { remember } from "../../support/collections.js";
import { startTimer } from "../../support/timers.js";

/** The searches that follow each signal. One listener serves them all, since Node warns at more than ten. */
const followers = new WeakMap<AbortSignal, Set<AbortController>>();

function stopFollowers(this: AbortSignal): void {
  for (const stopper of followers.get(this) ?? []) stopper.abort();
}

export const deadlineOf = (timeLimit: number | undefined): number | undefined =>
  timeLimit === undefined ? undefined : performance.now() + 1000 * timeLimit;

/** Aborts the stopper on the signal, or when `performance.now` reaches the deadline. Any abort removes the listeners. */
export function stopOn(stopper: AbortController, signal: AbortSignal | undefined, deadline = Infinity): void {
  const delay = deadline - performance.now();
  if (signal?.aborted || delay <= 0) stopper.abort();
  if (stopper.signal.aborted) return;
  if (Number.isFinite(delay)) {
    const timer = startTimer(() => stopper.abort(), delay);
    // A browser's timer has no `unref`.
    timer.unref?.();
    stopper.signal.addEventListener("abort", () => clearTimeout(timer));
  }
  if (!signal) return;
  const stoppers = remember(followers, signal, () => new Set()).add(stopper);
  signal.addEventListener("abort", stopFollowers);
  stopper.signal.addEventListener("abort", () => {
    stoppers.delete(stopper);
    if (stoppers.size === 0) signal.removeEventListener("abort", stopFollowers);
  });
}
