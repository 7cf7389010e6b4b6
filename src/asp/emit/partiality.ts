import type { Value } from "../../core/value.js";
import { type Cause, type Effect, innerEffects } from "../../graph/effects.js";
import type { Binder, Node } from "../../graph/node.js";
import { memoised } from "../../support/collections.js";
import { at } from "../../support/invariant.js";
import { type Diagnostic, warning } from "../../support/report/diagnostic.js";
import type { Place } from "../../support/report/source.js";
import { test } from "./conditions.js";
import type { Context } from "./context.js";
import { each } from "./members.js";
import { joinableReads, readsIn } from "./reads.js";
import { joining, value } from "./values.js";

type Step = Binder | Node;

const MAX_VISITS = 2000;
const isCondition = (step: Step): step is Node => "op" in step;
const hasCause: (effect: Effect) => boolean = memoised((effect: Effect) =>
  effect.kind === "fail" ? effect.cause !== undefined : innerEffects(effect).some(hasCause),
);

export function ruledOutBy(what: string, place: Place | undefined): Diagnostic {
  return warning(`this fails for some values of the unknowns, and so rules them out: ${what}`, place, {
    hint: "if that is meant, say so in a guard, as in `d ~= 0 & n / d > 1`; if not, guard it with `|` or `if`",
  });
}

/** Finds the divisions and look-ups that some values of the unknowns make fail. Where that is not certain, it is silent. */
export function partialOperations(root: Effect, context: Context): Diagnostic[] {
  const found = new Map<Place | undefined, Diagnostic>();
  let visits = 0;
  function visit(effect: Effect, path: readonly Step[]): void {
    if (!hasCause(effect) || ++visits > MAX_VISITS) return;
    const { cause } = effect.kind === "fail" ? effect : { cause: undefined };
    const example = cause && !found.has(cause.place) ? exampleOf(cause, path, context) : undefined;
    if (cause && example !== undefined) found.set(cause.place, ruledOutBy(cause.describe(example), cause.place));
    const step = effect.kind === "when" ? [effect.condition] : effect.kind === "each" ? [effect.binder] : [];
    for (const inner of innerEffects(effect)) visit(inner, [...path, ...step]);
  }
  visit(root, []);
  return [...found.values()];
}

function exampleOf({ operand }: Cause, path: readonly Step[], root: Context): Value | undefined {
  const conditions = path.filter(isCondition);
  const failing = conditions.at(-1);
  const reads = failing && !failing.known ? readsIn(failing) : [];
  let context = root;
  for (const step of path) {
    if (!isCondition(step)) {
      const [inner] = each(step, context);
      // Which elements there are may be just what keeps the operation from failing.
      if (!inner || readsIn(step.source).some((read) => reads.includes(read))) return undefined;
      context = inner;
    } else if (context.decides(step)) context = test(step, true, context);
    else if (step === failing || readsIn(step).some((read) => reads.includes(read))) {
      const needed = joinableReads(step, context);
      if (!needed) return undefined;
      context = test(step, true, joining(needed, context));
    }
  }
  if (conditions.every(({ known }) => known) || !context.decides(operand)) return undefined;
  const { term, context: inner } = value(operand, context);
  return root.builder.candidates.sample([term], inner.body, 1).map((row) => at(row, 0))[0];
}
