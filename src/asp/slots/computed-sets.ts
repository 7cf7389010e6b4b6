import { supersetOf } from "../../circuit/superset.js";
import { readsUnknowns } from "../../core/analysis.js";
import { apply, constant, global, lambda, local, primitive, reference, variable } from "../../core/build.js";
import type { Expr, Unknown } from "../../core/core.js";
import type { Evaluator } from "../../core/evaluate/evaluator.js";
import { isSameForAllKeys } from "../../core/evaluate/ranges.js";
import { setOf, UNIT } from "../../core/value.js";
import { KnownCalls } from "../../graph/known-calls.js";
import { hasUnboundedSet } from "../../graph/specialise/program.js";
import type { OfKey } from "./parts.js";
import { Restatement, type Split } from "./rewriting.js";

// Only the Graph declares unknowns, and only a circuit does well at `{1..length xs}`. So such a set in a declaration
// becomes an unknown subset of all that it may hold, and a constraint says which subset. That adds no solution.

type Keys = Pick<Unknown, "arity"> & { readonly domain: Expr };

const ONE_KEY: Keys = { arity: 0, domain: constant(setOf([UNIT])) };

/** Takes the sets that the Graph cannot bound out of the declarations. */
export function withComputedSetsApart(split: Split, evaluator: Evaluator): Split {
  const { program } = split;
  const restatement = new Restatement(program);
  const { rewritten } = restatement;

  /** What stands for the set at each of the keys. Absent if the set is better left as it is. */
  function subsetFor({ name, place }: Unknown, keys: Keys, setAt: OfKey, mayFail: boolean): OfKey | undefined {
    const key = variable("key");
    const overKeys = (kind: "gather" | "forall", body: Expr): Expr => ({
      kind,
      variable: key,
      source: keys.domain,
      body,
    });
    const all = overKeys("gather", setAt(local(key)));
    const probe = { ...program, unknowns: [], goals: [], shown: [{ name, place, subject: all }] };
    if (!readsUnknowns(all) || !hasUnboundedSet(probe, new KnownCalls(evaluator))) return undefined;
    const superset = supersetOf(all, probe, evaluator, mayFail);
    if (!superset) return undefined;
    const range = lambda([variable("key")], reference(global(`${name}_options`, () => constant(superset))));
    const unknown: Unknown = { ...keys, name: `${name}_set`, place, choice: "subset", range, permutation: false };
    const read = (at: Expr): Expr => ({ kind: "read", unknown, key: at });
    const value = overKeys("forall", primitive("equal", [read(local(key)), setAt(local(key))]));
    restatement.add([unknown], { kind: "constraint", value, place });
    return read;
  }

  function domainOf(unknown: Unknown): Expr | undefined {
    const own = unknown.domain && rewritten(unknown.domain);
    return own && (subsetFor(unknown, ONE_KEY, () => own, true)?.(constant(UNIT)) ?? own);
  }

  /** One subset serves all keys, unless the set may fail: that counts only if there is a key. */
  function rangeOf(unknown: Unknown, domain: Expr | undefined): Expr {
    const [own, key] = [rewritten(unknown.range), variable("key")];
    if (!readsUnknowns(own)) return own;
    const setAt = (at: Expr): Expr => apply(own, [at], unknown.place);
    const shared = isSameForAllKeys(unknown) ? subsetFor(unknown, ONE_KEY, setAt, false) : undefined;
    if (shared) return lambda([key], shared(constant(UNIT)));
    const byKey = domain && subsetFor(unknown, { arity: unknown.arity, domain }, setAt, true);
    return byKey ? lambda([key], byKey(local(key))) : own;
  }

  for (const unknown of program.unknowns) {
    const domain = domainOf(unknown);
    restatement.keep(unknown, domain, rangeOf(unknown, domain));
  }
  const apart = restatement.finish();
  return {
    program: apart.program,
    slotted: split.slotted,
    counterpartOf: (unknown) => apart.counterpartOf(split.counterpartOf(unknown)),
    restore: (assignment) => split.restore(apart.restore(assignment)),
  };
}
