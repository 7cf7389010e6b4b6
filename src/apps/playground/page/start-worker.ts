import type { Request } from "../messages.js";

export interface Channel {
  send(request: Request): void;
  /** Ends the worker, and with it those that it has started. Nothing more is heard from it. */
  end(): void;
}

export function startWorker<Reply>(hear: (reply: Reply) => void, crashed: () => void): Channel {
  const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
  worker.onmessage = ({ data }: MessageEvent<Reply>) => hear(data);
  worker.onerror = worker.onmessageerror = crashed;
  return {
    send: (request) => worker.postMessage(request),
    end: () => Object.assign(worker, { onmessage: null, onerror: null, onmessageerror: null }).terminate(),
  };
}
