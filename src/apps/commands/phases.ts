import { once } from "../../support/collections.js";
import type { Solver } from "../models/solvers.js";
import type { Means } from "./task.js";

/** The solver reports when clingo starts, so that the message at a time limit can name the phase. */
export function announcing(solverOf: () => Solver, report: Means["report"]): Means["solver"] {
  return (name = "solving") => {
    const [solver, announce] = [solverOf(), once(() => report({ kind: "phase", name }))];
    const announced =
      <Args extends unknown[], Result>(start: (...args: Args) => Result) =>
      (...args: Args): Result => {
        announce();
        return start.apply(solver, args);
      };
    return { run: announced(solver.run), converse: solver.converse && announced(solver.converse) };
  };
}
