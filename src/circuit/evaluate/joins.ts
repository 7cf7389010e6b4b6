import { groupsOf, unique } from "../../support/collections.js";
import { at } from "../../support/invariant.js";
import { fieldsOf, tagsOf } from "../terms/data.js";
import { choice } from "../terms/merge.js";
import { isConstant, type Term } from "../terms/term.js";
import type { Terms } from "../terms/terms.js";
import type { Call } from "./call.js";
import type { Path } from "./path.js";
import type { Route } from "./routes.js";
import { steeringOf } from "./steering.js";

// `if p x then go rest (s + x) else go rest s` makes twice as many calls at each step. But only one of the two is made
// in any solution, so they are joined into `go rest (if p x then s + x else s)`.

/** How far below an argument its own parts are looked for. */
const MAX_PART_DEPTH = 3;

/** A recursive call that waits until those in the other branches are known. Their guards exclude each other. */
export interface Postponed extends Call {
  readonly route: Route;
  readonly guard: Term;
  readonly path: Path;
}

/** Calls that take the same step through a steering argument. */
export function inStep(calls: readonly Postponed[], caller: Call): Postponed[][] {
  return groupsOf(calls, ({ lambda, route }) => `${lambda.id} ${route}`).flatMap((same) => {
    const { lambda } = at(same, 0);
    const partitions = steeringOf(lambda).map((position) =>
      groupsOf(same, (call) =>
        lambda === caller.lambda && call.held[position] === caller.held[position] ? call : call.held[position],
      ),
    );
    return partitions.reduce(
      (best, each) => (each.length < best.length ? each : best),
      same.map((call) => [call]),
    );
  });
}

/**
 * What the calls differ in. Parts of the caller's own arguments are few, as in a dynamic program over two lists, and
 * such calls are better shared than joined. For constants it depends on how many there are.
 */
export function differenceOf(terms: Terms, calls: readonly Call[], caller: Call): "parts" | "constants" | "new values" {
  const { lambda, held } = at(calls, 0);
  const fresh = held.flatMap((_, position) => {
    const args = unique(calls.map((call) => at(call.held, position)));
    const isOwn = (arg: Term): boolean => lambda === caller.lambda && isPartOf(terms, at(caller.held, position), arg);
    return args.length > 1 ? args.filter((arg) => !isOwn(arg)) : [];
  });
  return fresh.length === 0 ? "parts" : fresh.every(isConstant) ? "constants" : "new values";
}

function isPartOf(terms: Terms, whole: Term, part: Term, depth = MAX_PART_DEPTH): boolean {
  if (whole === part) return true;
  const tags = depth > 0 && whole.sort === "data" ? tagsOf(whole).filter(({ siblings }) => siblings.length > 1) : [];
  return tags.some((tag) =>
    fieldsOf(terms, whole, tag).some((each) => each.sort === "data" && isPartOf(terms, each, part, depth - 1)),
  );
}

export function joined(terms: Terms, calls: readonly Postponed[]): Call {
  const { lambda, held, site } = at(calls, 0);
  const merged = held.map((_, position) =>
    choice(
      terms,
      calls.map((call) => ({ guard: call.guard, term: at(call.held, position) })),
    ),
  );
  return { lambda, held: merged, site };
}
