import type { Job, Message } from "./wasm-instance.js";
import type { Thread } from "./wasm-thread.js";

declare const Worker: new (
  url: string,
  options: { type: "module" },
) => {
  onmessage(event: { data: Message }): void;
  onerror(event: { message?: string }): void;
  postMessage(job: Job): void;
  terminate(): void;
};

let address: Promise<string> | undefined;

/** The worker's code and clingo are embedded as one string, so that a bundler needs no setting to find them. */
export function spawn(): Thread {
  address ??= import("../../generated/worker.js").then(({ workerText }) =>
    URL.createObjectURL(new Blob([workerText], { type: "text/javascript" })),
  );
  const started = address.then((url) => new Worker(url, { type: "module" }));
  return {
    start(job, receive) {
      const crashed = ({ message }: { message?: string }): void =>
        receive({ code: undefined, messages: message ?? "the worker did not start" });
      started
        .then((worker) =>
          Object.assign(worker, {
            onmessage: ({ data }: { data: Message }) => receive(data),
            onerror: crashed,
          }).postMessage(job),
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
