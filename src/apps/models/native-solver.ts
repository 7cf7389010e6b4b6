// Apart from `solvers.ts`, since it needs Node.
export { NativeSolver } from "../../solve/clingo/native.js";
