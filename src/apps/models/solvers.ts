// What it takes to set up a solver. This loads nothing of the compiler, so that clingo can start first.
export { allowedOption } from "../../solve/clingo/allowed-options.js";
export { KeepingSolver } from "../../solve/clingo/keeping.js";
export type { Solver } from "../../solve/clingo/solver.js";
export { WasmSolver } from "../../solve/clingo/wasm.js";
export type { Settings } from "../../solve/session/session.js";
export type { Credit } from "../../solve/session/statistics.js";
