// A backlog is a counter that two threads share: the amount that one has sent and the other has not yet handled.

export const newBacklog = (): Int32Array => new Int32Array(new SharedArrayBuffer(4));

/** Blocks the sender while the backlog is over the limit. */
export function addToBacklog(backlog: Int32Array, amount: number, limit: number): void {
  Atomics.add(backlog, 0, amount);
  for (let size = Atomics.load(backlog, 0); size > limit; size = Atomics.load(backlog, 0))
    Atomics.wait(backlog, 0, size);
}

export function takeFromBacklog(backlog: Int32Array, amount: number): void {
  Atomics.sub(backlog, 0, amount);
  Atomics.notify(backlog, 0);
}
