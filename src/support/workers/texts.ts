import type { WorkerName } from "./link.js";

const TEXTS = {
  clingo: () => import("../../generated/clingo-worker.js"),
  linear: () => import("../../generated/linear-worker.js"),
  solve: () => import("../../generated/solve-worker.js"),
};

/** A worker's code with its WebAssembly, as one script. A bundler needs no setting to find that. */
export const textOf = async (name: WorkerName): Promise<string> => (await TEXTS[name]()).workerText;
