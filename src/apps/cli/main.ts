#!/usr/bin/env node
import { Worker } from "node:worker_threads";

const args = process.argv.slice(2);
// The engine loads while this thread reads the arguments. Its stack is large, since a compiler recurses over deep trees.
const engine = new Worker(new URL("engine.js", import.meta.url), {
  workerData: args,
  resourceLimits: { stackSizeMb: 256 },
});
const { supervise } = await import("./supervise.js");
await supervise(args, engine);
