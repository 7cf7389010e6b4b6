// What `platform.ts` is to Node.
import { remember } from "../collections.js";
import { type Link, linkTo, type Parent, type Started, type WorkerName } from "./link.js";
import { textOf } from "./texts.js";

declare const Worker: new (url: string, options: { type: "module" }) => Started;
declare const navigator: { readonly hardwareConcurrency: number };
declare const self: {
  postMessage(message: unknown): void;
  addEventListener(type: "message", listener: (event: { data: never }) => void): void;
};

export const coreCount = (): number => navigator.hardwareConcurrency;

const addresses = new Map<WorkerName, string>();

async function addressOf(name: WorkerName): Promise<string> {
  const text = await textOf(name);
  return remember(addresses, name, () => URL.createObjectURL(new Blob([text], { type: "text/javascript" })));
}

export function startWorker<Sent, Received>(
  name: WorkerName,
  asCrash: (reason: unknown) => Received,
): Link<Sent, Received> {
  return linkTo(
    async ({ message, crash }) =>
      Object.assign(new Worker(await addressOf(name), { type: "module" }), {
        onmessage: ({ data }: { data: unknown }) => message(data),
        onerror: (event: { message?: string }) => crash(event.message ?? "the worker did not start"),
      }),
    asCrash,
  );
}

export function parentOf<Received, Sent>(): Parent<Received, Sent> {
  return {
    listen: (receive) => self.addEventListener("message", ({ data }) => receive(data)),
    post: (message) => self.postMessage(message),
  };
}
