import { once } from "../../support/collections.js";
import type { News, Order } from "../linear/messages.js";
import type { Job, Message } from "./wasm-instance.js";
import type { LinearThread, Thread } from "./wasm-thread.js";

declare const Worker: new <Sent, Received>(
  url: string,
  options: { type: "module" },
) => {
  onmessage(event: { data: Received }): void;
  onerror(event: { message?: string }): void;
  postMessage(message: Sent): void;
  terminate(): void;
};

/** A worker's code and its WebAssembly are embedded as one string, so that a bundler needs no setting to find them. */
const addressOf = ({ workerText }: { readonly workerText: string }): string =>
  URL.createObjectURL(new Blob([workerText], { type: "text/javascript" }));

const clingoAddress = once(() => import("../../generated/worker.js").then(addressOf));
const linearAddress = once(() => import("../../generated/linear-worker.js").then(addressOf));

interface Link<Sent, Received> extends Pick<Thread, "awaited" | "end"> {
  send(message: Sent, receive: (message: Received) => void): void;
}

function linkTo<Sent, Received>(address: Promise<string>, crash: (reason: string) => Received): Link<Sent, Received> {
  const started = address.then((url) => new Worker<Sent, Received>(url, { type: "module" }));
  return {
    send(sent, receive) {
      const crashed = ({ message }: { message?: string }): void =>
        receive(crash(message ?? "the worker did not start"));
      started
        .then((worker) =>
          Object.assign(worker, {
            onmessage: ({ data }: { data: Received }) => receive(data),
            onerror: crashed,
          }).postMessage(sent),
        )
        .catch(crashed);
    },
    awaited() {},
    end: () =>
      void started.then(
        (worker) => worker.terminate(),
        () => {},
      ),
  };
}

export function spawn(): Thread {
  const { send, ...rest } = linkTo<Job, Message>(clingoAddress(), (messages) => ({ code: undefined, messages }));
  return { start: send, ...rest };
}

export function spawnLinear(): LinearThread {
  const { send, ...rest } = linkTo<Order, News>(linearAddress(), () => ({ kind: "crashed" }));
  return { order: send, ...rest };
}
