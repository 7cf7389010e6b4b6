import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { parentPort, workerData } from "node:worker_threads";
import { type Job, startClingo } from "./clingo.js";

const threads: number = workerData;
// The threaded build sizes its pool from this, which Node 20 lacks.
if (threads > 1) Object.defineProperty(globalThis, "navigator", { value: { hardwareConcurrency: threads + 1 } });
const manifest = pathToFileURL(createRequire(import.meta.url).resolve("clingo-wasm/package.json"));
const { default: start } = await import(new URL(threads > 1 ? "dist/clingo-mt.js" : "dist/clingo.js", manifest).href);
const run = await startClingo(start);

// Functions are compiled when first called. This has that done while the real program is still being written.
if (threads === 1) run({ program: "1 { a(V) : V = 1..2 } 1. #show a/1.", options: ["-V0"] }, () => {});
parentPort?.on("message", (job: Job) => run(job, (message) => parentPort?.postMessage(message)));
