import type { Value } from "../../core/value.js";
import { memoised } from "../../support/collections.js";
import { type Diagnostic, warning } from "../../support/report/diagnostic.js";
import type { Place } from "../../support/report/source.js";
import { type Cause, type Effect, innerEffects, isCondition, type Path } from "../effects.js";
import type { Binder, Node } from "../node.js";
import { joinableReads, readsIn } from "../reads.js";
import type { Point } from "./candidates.js";

const MAX_VISITS = 2000;
const hasCause: (effect: Effect) => boolean = memoised((effect: Effect) =>
  effect.kind === "fail" ? effect.cause !== undefined : innerEffects(effect).some(hasCause),
);

export function ruledOutBy(what: string, place: Place | undefined): Diagnostic {
  const guard = what.startsWith("division by zero") ? "as in `d ~= 0 & n / d > 1`" : "to the left of an `&`";
  return warning(`this fails for some values of the unknowns, and so rules them out: ${what}`, place, {
    hint: `if that is meant, say so in a guard, ${guard}; if not, guard it with \`|\` or \`if\``,
  });
}

/** Warns of the divisions and look-ups that some values of the unknowns make fail. It leaves out the doubtful ones. */
export function partialOperations(root: Effect, start: () => Point): Diagnostic[] {
  const found = new Map<Place | undefined, Diagnostic>();
  let visits = 0;
  function visit(effect: Effect, path: Path): void {
    if (!hasCause(effect) || ++visits > MAX_VISITS) return;
    const { cause } = effect.kind === "fail" ? effect : { cause: undefined };
    const example = cause && !found.has(cause.place) ? failingOperand(cause, path, start) : undefined;
    if (cause && example !== undefined) found.set(cause.place, ruledOutBy(cause.describe(example), cause.place));
    const step = effect.kind === "when" ? [effect.condition] : effect.kind === "each" ? [effect.binder] : [];
    for (const inner of innerEffects(effect)) visit(inner, [...path, ...step]);
  }
  visit(root, []);
  return [...found.values()];
}

function failingOperand({ operand }: Cause, path: Path, start: () => Point): Value | undefined {
  const conditions = path.filter(isCondition);
  if (conditions.every(({ known }) => known)) return undefined;
  const failing = conditions.at(-1);
  const reads = failing ? readsIn(failing) : [];
  const mentionsReads = (node: Node): boolean => readsIn(node).some((read) => reads.includes(read));

  function after(point: Point, step: Binder | Node): Point | undefined {
    // Which elements a set has may be just what keeps the operation from failing.
    if (!isCondition(step)) return mentionsReads(step.source) ? undefined : point.inside(step);
    if (point.decides(step)) return point.passing({ node: step, holds: true });
    if (step !== failing && !mentionsReads(step)) return point;
    const needed = joinableReads(step, point);
    return needed && point.joining(needed).passing({ node: step, holds: true });
  }

  const point = path.reduce<Point | undefined>((before, step) => before && after(before, step), start());
  return point?.decides(operand) ? point.sample([operand], 1)[0]?.[0] : undefined;
}
