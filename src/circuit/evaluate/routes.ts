import type { ExprOf, Global, Variable } from "../../core/core.js";
import { memoised } from "../../support/collections.js";
import type { Term } from "../terms/term.js";
import type { Call } from "./call.js";

// Joining calls merges their arguments, which must have one type. Core has no types, so a call says how it came by its
// function. Calls in one body that took the same route have the same types.

export type Route = string;

/** The route of a function that is called by its own name. */
export const BY_NAME: Route = "name";

let names = 0;
const routeThrough = memoised((_name: Variable | Global): Route => `${names++}`);

/** Absent if the call may have types of its own. */
export function routeOf({ callee, isMonomorphic }: ExprOf<"apply">): Route | undefined {
  if (!isMonomorphic) return undefined;
  if (callee.kind === "local") return routeThrough(callee.variable);
  if (callee.kind !== "global") return undefined;
  return callee.global.body.kind === "lambda" ? BY_NAME : routeThrough(callee.global);
}

/** The route of what the function gives for this many arguments. */
export const pastArguments = (route: Route, count: number): Route => route + "'".repeat(count);

/** Two closures of one type may hold values of different types. */
export const intoClosure = (route: Route, { held }: Pick<Call, "held">): Route =>
  [route, ...held.map(sameForOneType)].join(" ");

const sameForOneType = ({ sort, id }: Term): string | number => (sort === "int" || sort === "bool" ? sort : id);
