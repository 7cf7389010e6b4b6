import { isExtreme } from "../extremes.js";
import { KNOWN, type Knowledge, withJoined } from "../knowledge.js";
import { type LinearForm, linearForm } from "../linear-form.js";
import { isConstant, type Node, operands } from "../node.js";
import { isSum, sharedValues } from "../reads.js";
import { repetitionCheck } from "../repetition.js";
import { afterGuards } from "./flat.js";
import { hasOrderLiterals, orientationOf, spanOf } from "./order.js";
import type { Planning, Summand } from "./plan.js";

const FAR_FROM_ZERO = 2 ** 20;
/** A multiple of an origin has to stay exact in a double. */
const MAX_CENTRED_COEFFICIENT = 2 ** 17;

/**
 * Makes a function that takes a multiple of a node apart, through sums, known factors and conditionals.
 * An unknown with at least `minLevels` order literals is counted by those, and any other by its value.
 */
export function summandFinder({ bounds, nodes }: Planning, minLevels: number): (node: Node, by: number) => Summand[] {
  const isRepeated = repetitionCheck();

  /** `by * (node - origin)` */
  function whole(node: Node, by: number, knowledge: Knowledge, origin = 0): Summand[] {
    const { constant, parts } = centred(linearForm([[node, 1]]), origin);
    return [
      ...constants(by * constant),
      ...parts.flatMap(({ part, coefficient, from }) => single(part, by * coefficient, knowledge, from)),
    ];
  }

  function single(node: Node, by: number, knowledge: Knowledge, origin: number): Summand[] {
    const { decides } = knowledge;
    const [first, second, third] = operands(node);
    const value = { kind: "value", coefficient: by, node, origin, knowledge } as const;
    // A known condition is a guard, and so may be a join. As a weight of 0 or 1 it would be a scan.
    const isGuarded =
      node.op === "if" && node.args.every(decides) && [second, third].some((branch) => isConstant(branch, 0));
    if (decides(node) && !isGuarded) return [value];
    if (isSum(node) && node.op === "sum")
      return [{ kind: "each", binder: node.binder, inner: whole(second, by, knowledge) }];
    if (isSum(node)) return [{ kind: "count", coefficient: by, set: first }];
    if (node.op === "multiply" && node.args.some(decides)) {
      const [factor, other] = decides(first) ? [first, second] : [second, first];
      return [{ kind: "times", factor, inner: whole(other, by, knowledge) }];
    }
    const splits = node.op === "if" && (!node.soleDependency || decides(first) || (decides(second) && decides(third)));
    if (!splits) return byOrder(node, by, knowledge, origin) ?? [value];
    if (isRepeated(node)) return [{ ...value, isShared: true }];
    return [second, third].flatMap((branch, i): Summand[] => {
      if (isConstant(branch, origin)) return [];
      const guard = { node: first, holds: i === 0 };
      const joined = withJoined(
        knowledge,
        decides(first) || decides(branch) ? [] : sharedValues(guard, branch, knowledge),
      );
      const inner = whole(branch, by, afterGuards([guard], joined), origin);
      return [{ kind: "when", guard, branch, knowledge: joined, inner }];
    });
  }

  function byOrder(node: Node, by: number, knowledge: Knowledge, origin: number): Summand[] | undefined {
    const levels = hasOrderLiterals(node, knowledge, nodes) ? nodes.levelsOf(node) : undefined;
    if (!levels || (!isExtreme(node) && spanOf(levels) < minLevels)) return undefined;
    const sign = orientationOf(node);
    return [...constants(by * (sign * levels.low - origin)), { kind: "order", coefficient: by * sign, node }];
  }

  /**
   * Subtracts its least value from each large part where those cancel, as in `t - 1700000000`. Weights then stay small.
   */
  function centred(form: LinearForm, origin: number) {
    const parts = Array.from(form.parts, ([part, coefficient]) => ({
      part,
      coefficient,
      from: originOf(part, coefficient),
    }));
    const constant = parts.reduce((sum, { coefficient, from }) => sum + coefficient * from, form.constant - origin);
    return parts.some(({ coefficient, from }) => Math.abs(coefficient * from) > 2 * Math.abs(constant))
      ? { constant, parts }
      : { constant: form.constant - origin, parts: parts.map((part) => ({ ...part, from: 0 })) };
  }

  function originOf(part: Node, coefficient: number): number {
    const { low, high } = bounds.of(part);
    const isFar = Math.abs(low) >= FAR_FROM_ZERO && high - low < Math.abs(low);
    return isFar && !isSum(part) && part.op !== "multiply" && Math.abs(coefficient) <= MAX_CENTRED_COEFFICIENT
      ? low
      : 0;
  }

  return (node, by) => whole(node, by, KNOWN);
}

const constants = (coefficient: number): Summand[] => (coefficient === 0 ? [] : [{ kind: "constant", coefficient }]);
