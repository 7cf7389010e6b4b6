import { ALL_INTS } from "../../core/intervals.js";
import { remember } from "../../support/collections.js";
import { conjunctsOf, type Guard, inequalitiesOf } from "../guards.js";
import { linearForm, type Terms } from "../linear-form.js";
import { type Node, operands } from "../node.js";
import {
  arithmeticBounds,
  canOverflow,
  hull,
  type Interval,
  quotientBounds,
  resultBounds,
  unionOf,
} from "../summary.js";
import type { Bounds } from "./facts.js";

/** A larger node has just its plain bounds, since each branch is visited again under its own conditions. */
const MAX_OPENED_SIZE = 300;
/** Keeps the products of coefficients exact. */
const MAX_SCALE = 2 ** 20;

/** Bounds for some nodes that are tighter than those which hold everywhere. */
export type Sharper = (node: Node) => Interval | undefined;

/**
 * Bounds that take conditions and like terms into account. They hold wherever evaluation gives the node a value:
 *
 *     if x < 10 then 10 - x else 0      is at least 0, and      x - (x - 1)      is 1.
 */
export function intervalUnder(root: Node, guards: readonly Guard[], bounds: Bounds, sharper?: Sharper): Interval {
  const assumed = guards
    .flatMap(({ node, holds }) => conjunctsOf(node, holds))
    .flatMap((guard) => sumsOf(guard, bounds));
  const [parts, wholes] = [new Map<Node, Interval>(), new Map<Node, Interval>()];
  const under = (node: Node, guard: Guard): Interval => intervalUnder(node, [...guards, guard], bounds, sharper);

  function ofSum(terms: Terms, plus: number, ofPart: (part: Node) => Interval): Interval {
    const form = linearForm(terms, true);
    const each = Array.from(form.parts, ([part, by]) => arithmeticBounds("multiply", hull(by), ofPart(part)));
    const isExact = each.every(({ low, high }) => Math.max(-low, high) < Number.MAX_SAFE_INTEGER / (each.length + 2));
    return isExact
      ? each.reduce((sum, term) => arithmeticBounds("add", sum, term), hull(form.constant + plus))
      : hull(-Infinity, Infinity);
  }

  /** If `sum >= 0` is assumed, then `scale * node` is at least `scale * node - by * sum` for a positive `by`. */
  function bySum(node: Node, { terms, plus }: Sum, ofPart: (part: Node) => Interval): Interval[] {
    const own = linearForm([[node, 1]], true).parts;
    return [...linearForm(terms, true).parts].flatMap(([part, theirs]) => {
      const [scale, by] = [Math.abs(theirs), (own.get(part) ?? 0) * Math.sign(theirs)];
      if (by === 0 || Math.abs(by * scale) > MAX_SCALE) return [];
      const rest = ofSum(
        [[node, scale], ...terms.map(([term, factor]) => [term, -by * factor] as const)],
        -by * plus,
        ofPart,
      );
      return by > 0
        ? { low: Math.ceil(rest.low / scale), high: Infinity }
        : { low: -Infinity, high: Math.floor(rest.high / scale) };
    });
  }

  const plain = (node: Node): Interval => sharper?.(node) ?? bounds.of(node);

  function ofNode(node: Node): Interval {
    if (node.size > MAX_OPENED_SIZE) return plain(node);
    return remember(wholes, node, () =>
      intersection([plain(node), ofSum([[node, 1]], 0, ofPart), ...assumed.flatMap((sum) => bySum(node, sum, plain))]),
    );
  }

  function ofPart(part: Node): Interval {
    return remember(parts, part, () =>
      intersection([plain(part), byOperands(part), ...assumed.flatMap((sum) => bySum(part, sum, plain))]),
    );
  }

  function byOperands(node: Node): Interval {
    const [first, second, third] = operands(node);
    if (node.op === "multiply" && first === second) return squared(ofNode(first));
    if (canOverflow(node.op)) return resultBounds(node.op, node.args.map(ofNode));
    if (node.op === "digits") return ofNode(first);
    if (node.op === "divide") return quotientBounds(ofNode(first), ofNode(second));
    if (node.op === "if") {
      const truth = sharper?.(first);
      const taken = [true, false].filter((holds) => !truth || truth.low === Number(holds));
      return taken
        .map((holds) => under(holds ? second : third, { node: first, holds }))
        .reduce((a, b) => unionOf(a, b));
    }
    if (node.op !== "max" && node.op !== "min") return ALL_INTS;
    return first.op === "set" ? ofExtreme(node.op, first.args) : ofMembers(first);
  }

  /** What is assumed here may be about another loop with the same binder, so it does not count for the members. */
  function ofMembers(set: Node): Interval {
    if (set.op === "gather") return ofMembers(operands(set)[1]);
    const each = set.op === "set" ? set.args.map((member) => intervalUnder(member, [], bounds)) : [];
    return each.length > 0 ? each.reduce((a, b) => unionOf(a, b)) : ALL_INTS;
  }

  /** The greatest of some numbers is at least their mean, which shows that `max {e, -e}` is not negative. */
  function ofExtreme(op: "min" | "max", items: readonly Node[]): Interval {
    const each = items.map(ofNode);
    const total = ofSum(
      items.map((item) => [item, 1]),
      0,
      ofPart,
    );
    const [lows, highs] = [each.map(({ low }) => low), each.map(({ high }) => high)];
    return op === "max"
      ? { low: Math.max(...lows, Math.ceil(total.low / items.length)), high: Math.max(...highs) }
      : { low: Math.min(...lows), high: Math.min(...highs, Math.floor(total.high / items.length)) };
  }

  return ofNode(root);
}

/** `terms + plus >= 0` */
interface Sum {
  readonly terms: Terms;
  readonly plus: number;
}

function sumsOf(guard: Guard, bounds: Bounds): Sum[] {
  const { node } = guard;
  const isNumeric = node.size <= MAX_OPENED_SIZE && node.args.some((arg) => bounds.summaryOf(arg).kind === "int");
  return isNumeric ? inequalitiesOf(guard) : [];
}

/** Where the conditions cannot hold, any bounds are right, and this gives a single number. */
function intersection(all: readonly Interval[]): Interval {
  const low = Math.min(Math.max(...all.map((each) => each.low)), ALL_INTS.high) + 0;
  return { low, high: Math.max(low, Math.min(...all.map((each) => each.high))) + 0 };
}

function squared({ low, high }: Interval): Interval {
  return hull(low * low, high * high, ...(low < 0 && high > 0 ? [0] : []));
}
