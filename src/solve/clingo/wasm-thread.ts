import type { Link } from "../../support/workers/link.js";
import { startWorker } from "../../support/workers/platform.js";
import type { News, Order } from "../linear/messages.js";
import type { Task } from "../strategies/strategies.js";
import type { Job, Message } from "./wasm-instance.js";

type Controls = Pick<Link<unknown, unknown>, "awaited" | "end">;

/** A worker that runs clingo. */
export interface Thread extends Controls {
  /** Until the next job, all messages go to `receive`; a crash comes as an exit. */
  start(job: Job, receive: (message: Message) => void): void;
  /** Hands a dialogue its next task. Absent where a worker cannot block until that comes. */
  assign?(task: Task | undefined): void;
}

export function spawn(threads: number): Thread {
  const { listen, send, hand, ...controls } = startWorker<Job | Task | undefined, Message>(
    "clingo",
    (reason) => ({ code: undefined, messages: String(reason) }),
    { threads, resourceLimits: { stackSizeMb: 64 } },
  );
  return {
    ...controls,
    start(job, receive) {
      listen(receive);
      send(job);
    },
    assign: hand,
  };
}

/** A worker that runs HiGHS. */
export interface LinearThread extends Controls {
  /** Until the next order, all news goes to `receive`. */
  order(order: Order, receive: (news: News) => void): void;
}

export function spawnLinear(): LinearThread {
  // It starts by making millions of small objects.
  const setup = { resourceLimits: { maxYoungGenerationSizeMb: 96 } };
  const { listen, send, awaited, end } = startWorker<Order, News>("linear", () => ({ kind: "crashed" }), setup);
  return {
    order(order, receive) {
      listen(receive);
      send(order);
    },
    awaited,
    end,
  };
}
