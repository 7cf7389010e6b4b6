import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { workerData } from "node:worker_threads";
import { parentOf, type WorkerData } from "../../support/workers/platform.js";
import { type Job, type Message, startClingo } from "./wasm-instance.js";

const { threads = 1 }: WorkerData = workerData;
// The threaded build sizes its pool from this, which Node 20 lacks.
if (threads > 1) Object.defineProperty(globalThis, "navigator", { value: { hardwareConcurrency: threads + 1 } });
const manifest = pathToFileURL(createRequire(import.meta.url).resolve("clingo-wasm/package.json"));
const { default: start } = await import(new URL(threads > 1 ? "dist/clingo-mt.js" : "dist/clingo.js", manifest).href);
const run = await startClingo(start);

// WebAssembly functions are compiled on their first call. A small run gets that done while FMS is still compiling.
if (threads === 1) await run({ input: "1 { a(V) : V = 1..2 } 1. #show a/1.", options: ["-V0"] }, { post() {} });
const parent = parentOf<Job, Message>();
parent.listen((job) => run(job, parent));
