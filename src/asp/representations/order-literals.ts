import type { Unknown } from "../../core/core.js";
import type { Interval } from "../../graph/summary.js";
import type { Atom } from "../rules/rules.js";
import type { Term } from "../rules/terms.js";
import { keyed } from "./keys.js";
import type { OrderLiterals } from "./representation.js";

export interface OrderAtoms extends OrderLiterals {
  /** For a key that is a pattern, such as `anyKey` gives. */
  atom(key: Term, level: Term, negated?: boolean): Atom;
}

/** `f_ge(Args…, V)` says that `f` is at least V there. */
export function orderAtoms(unknown: Unknown, levels: Interval): OrderAtoms {
  const predicate = { name: `${unknown.name}_ge`, arity: unknown.arity + 1 };
  const atLeast: OrderLiterals["atLeast"] = (key, level, negated) => keyed(unknown, predicate, key, [level], negated);
  return { levels, predicate, atLeast, atom: (...args) => atLeast(...args).at(-1) as Atom };
}
