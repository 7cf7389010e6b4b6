// The thread that does the work, so that the main one is free to stop it at any moment.
import { once as nextEvent } from "node:events";
import { parentPort, workerData } from "node:worker_threads";
import { addToBacklog } from "../../support/backlog.js";
import { once } from "../../support/collections.js";
import { defined } from "../../support/invariant.js";
import type { Report } from "../commands/reports.js";
import { type Solver, WasmSolver } from "../models/solvers.js";
import type { Command } from "./command.js";
import type { Streamed } from "./streams.js";

/** What the main thread hands to this one. */
export interface Job {
  readonly command: Command;
  readonly streamed: Streamed;
  /** The reports that are still to be written. */
  readonly backlog: Int32Array;
}

const MAX_BACKLOG = 256;

// The solver takes long to load, so it starts before the arguments are parsed, on a guess that it will be needed.
const args: readonly string[] = workerData;
const wasm = new WasmSolver();
if (
  ["run", "explain", "consequences", "prove"].includes(args[0] ?? "") &&
  !args.some((arg) => /^--(?:solver|threads)/.test(arg))
)
  wasm.warmUp();

const port = defined(parentPort ?? undefined);
const assigned = nextEvent(port, "message");
const { execute } = await import("./execute.js");
const [{ command, streamed, backlog }] = (await assigned) as [Job];
const native = command.solver === "wasm" ? undefined : await import("../models/native-solver.js");

function solver(): Solver {
  if (native) return new native.NativeSolver(command.solver);
  return (command.threads === 1 ? wasm : new WasmSolver(command.threads)).warmUp();
}

function report(message: Report): void {
  port.postMessage(message);
  addToBacklog(backlog, 1, MAX_BACKLOG);
}

await execute(command, { solver: once(solver), report, streamed });
