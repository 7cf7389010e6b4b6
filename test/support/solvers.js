import { NativeSolver } from "../../src/solve/clingo/native.js";
import { clingo, HAS_CLINGO } from "./clingo.js";
import { solver as wasm } from "./fms.js";

export const HAS_LUA = HAS_CLINGO && /with Lua/.test(clingo("", "--version").stdout);

/** A solver that cannot run the Lua bridge, so that sessions fall back on single runs. */
export const withoutLua = (solver) => ({ run: (...args) => solver.run(...args) });

/** Each is `[name, solver, groundsOnce]`. `FMS_CLINGO` may name one more binary, which must have no Lua. */
export const SOLVERS = [
  ["clingo-wasm", wasm, true],
  ["single runs", withoutLua(wasm), false],
  ...(HAS_CLINGO ? [["native clingo", new NativeSolver("clingo"), HAS_LUA]] : []),
  ...(process.env.FMS_CLINGO ? [[process.env.FMS_CLINGO, new NativeSolver(process.env.FMS_CLINGO), false]] : []),
];

/** Notes in `starts` each time that clingo is started, and so grounds a program. */
export function counting(solver) {
  const starts = [];
  const noted = (method) =>
    solver[method] &&
    ((...args) => {
      starts.push(method);
      return solver[method](...args);
    });
  return { starts, run: noted("run"), converse: noted("converse") };
}
