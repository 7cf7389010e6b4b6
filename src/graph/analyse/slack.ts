import type { SetValue } from "../../core/value.js";
import { remember } from "../../support/collections.js";
import { linearForm, type Terms } from "../linear-form.js";
import { type Node, operands } from "../node.js";
import { type Interval, sizeOf } from "../summary.js";
import type { Bounds } from "./facts.js";
import type { LinearConstraint } from "./linear-constraints.js";

/** Over all instances of a sum: the least that its greatest value can be, and the most that one variable can take off that. */
interface Estimate {
  readonly greatest: number;
  readonly swing: number;
}

/** Over all keys of an unknown: the greatest lower bound, the least upper bound, and the widest range. */
export interface Extent extends Interval {
  readonly width: number;
}

const UNKNOWN: Estimate = { greatest: Number.NEGATIVE_INFINITY, swing: Number.POSITIVE_INFINITY };

/**
 * Whether some instance of the constraint may tighten a bound. Most large constraints have too much slack for that, and
 * this saves listing their instances. A wrong "no" only leaves bounds wider.
 */
export function mayTighten(
  { terms, plus }: LinearConstraint,
  bounds: Bounds,
  extentOf: (node: Node) => Extent | undefined,
): boolean {
  const estimates = new Map<string, Estimate>();

  function ofTerms(all: Terms): Estimate {
    const { constant, parts } = linearForm(all);
    const each = Array.from(parts, ([part, by]) => scaled(ofPart(part, Math.sign(by)), Math.abs(by)));
    return {
      greatest: each.reduce((sum, { greatest }) => sum + greatest, constant),
      swing: each.reduce((most, { swing }) => Math.max(most, swing), 0),
    };
  }

  const ofPart = (part: Node, sign: number): Estimate =>
    remember(estimates, `${sign} ${part.id}`, () => estimate(part, sign));

  function estimate(part: Node, sign: number): Estimate {
    const [first, second, third] = operands(part);
    const [{ low, high }, extent] = [bounds.of(part), extentOf(part)];
    if (part.known) return { greatest: sign > 0 ? low : -high, swing: 0 };
    if (extent) return { greatest: sign > 0 ? extent.high : -extent.low, swing: extent.width };
    if (part.op === "multiply" && (first.known || second.known)) {
      const [factor, other] = first.known ? [bounds.of(first), second] : [bounds.of(second), first];
      if (factor.low < 0 && factor.high > 0) return UNKNOWN;
      const inner = ofTerms([[other, factor.low < 0 ? -sign : sign]]);
      return either(scaled(inner, Math.abs(factor.low)), scaled(inner, Math.abs(factor.high)));
    }
    if (part.op === "if" && first.known) return either(ofTerms([[second, sign]]), ofTerms([[third, sign]]));
    if (part.op !== "sum" || !first.known) return { greatest: sign > 0 ? high : -low, swing: 0 };
    const { greatest, swing } = ofTerms([[second, sign]]);
    const fewest = first.op === "constant" ? (first.value as SetValue).size : 0;
    return { greatest: greatest * (greatest < 0 ? sizeOf(bounds.summaryOf(first)) : fewest), swing };
  }

  const { greatest, swing } = ofTerms(terms);
  return !(greatest + plus >= swing);
}

const scaled = ({ greatest, swing }: Estimate, by: number): Estimate =>
  by === 0 ? { greatest: 0, swing: 0 } : { greatest: greatest * by, swing: swing * by };

const either = (a: Estimate, b: Estimate): Estimate => ({
  greatest: Math.min(a.greatest, b.greatest),
  swing: Math.max(a.swing, b.swing),
});
