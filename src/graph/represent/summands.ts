import { spanOf } from "../../core/intervals.js";
import { defined } from "../../support/invariant.js";
import { intervalUnder } from "../analyse/intervals.js";
import { isExtreme } from "../extremes.js";
import type { Guard } from "../guards.js";
import { KNOWN, type Knowledge, withJoined } from "../knowledge.js";
import { type LinearForm, linearForm } from "../linear-form.js";
import { isConstant, type Node, operands } from "../node.js";
import { isSum, sharedValues, unknownParts } from "../reads.js";
import { repetitionCheck } from "../repetition.js";
import { suitsDigits, withDigits } from "./digits.js";
import { afterGuards } from "./flat.js";
import { hasOrderLiterals, orientationOf } from "./order.js";
import type { Planning, Summand } from "./plan.js";

const FAR_FROM_ZERO = 2 ** 20;
/** A multiple of an origin has to stay exact in a double. */
const MAX_CENTRED_COEFFICIENT = 2 ** 17;
/** A factor with more values than this is multiplied digit by digit. */
const MAX_JOINED_FACTOR = 64;
/** A larger wide conditional may share its branches, so it gets digits and is not taken apart. */
export const MAX_SPLIT_SIZE = 200;

export const constants = (coefficient: number): Summand[] =>
  coefficient === 0 ? [] : [{ kind: "constant", coefficient }];

/**
 * Takes multiples of nodes apart, through sums, factors and conditionals.
 * An unknown with at least `minLevels` order literals is counted by those, and any other by its digits or its value.
 */
export class SummandFinder {
  private readonly isRepeated = repetitionCheck();

  constructor(
    private readonly planning: Planning,
    private readonly minLevels: number,
  ) {}

  /** `by * (node - origin)` */
  multiple(node: Node, by: number, knowledge = KNOWN, origin = 0): Summand[] {
    const { constant, parts } = this.centred(linearForm([[node, 1]]), origin);
    return [
      ...this.scaled(by, constant, constants),
      ...parts.flatMap(({ part, coefficient, from }) =>
        this.scaled(by, coefficient, (both) => this.single(part, both, knowledge, from)),
      ),
    ];
  }

  /** `by * left * right` */
  product(left: Node, right: Node, by: number, knowledge = KNOWN): Summand[] {
    const cost = (factor: Node): number =>
      knowledge.decides(factor) ? 0 : factor.isWide ? Infinity : factor.valueCount;
    const [factor, other] = cost(left) <= cost(right) ? [left, right] : [right, left];
    if (cost(factor) <= Math.min(MAX_JOINED_FACTOR, this.planning.graph.widths.maxCombinations)) {
      // Each value of the factor would be joined with each value of the other.
      const isJoinLarge = cost(factor) > 0 && !other.isWide && other.valueCount > MAX_JOINED_FACTOR;
      const multiplied = isJoinLarge ? withDigits(other, this.planning) : other;
      return [{ kind: "times", factor, inner: this.multiple(multiplied, by, knowledge) }];
    }
    const [outer, inner] = (left === right ? this.twiceUnsigned(left) : [factor, other]).map((each) =>
      withDigits(each, this.planning),
    ) as [Node, Node];
    return this.byDigits(outer, by, 0, (times) => this.multiple(inner, times, knowledge));
  }

  /** The weights of a square are then all positive, which lets the solver bound it from below. */
  private twiceUnsigned(root: Node): Node[] {
    const { bounds, graph } = this.planning;
    const isSigned = intervalUnder(root, [], bounds).low < 0;
    const size = isSigned
      ? graph.raw({ op: "max" }, [graph.raw({ op: "set" }, [root, graph.primitive("negate", root)])])
      : root;
    return [size, size];
  }

  /** The summands for `a * b` as a coefficient. If that is too long for a double, `a` is a factor of its own. */
  private scaled(a: number, b: number, summandsFor: (coefficient: number) => Summand[]): Summand[] {
    if (Number.isSafeInteger(a * b)) return summandsFor(a * b);
    return [{ kind: "times", factor: this.planning.graph.constant(a), inner: summandsFor(b) }];
  }

  private single(node: Node, by: number, knowledge: Knowledge, origin: number): Summand[] {
    const { decides } = knowledge;
    const [first, second, third] = operands(node);
    const value = { kind: "value", coefficient: by, node, origin, knowledge } as const;
    // A known condition is a guard, and so may be a join. As a weight of 0 or 1 it would be a scan.
    const isGuarded =
      node.op === "if" && node.args.every(decides) && [second, third].some((branch) => isConstant(branch, 0));
    if (decides(node) && !isGuarded) return [value];
    if (isSum(node) && node.op === "sum")
      return [{ kind: "each", binder: node.binder, inner: this.multiple(second, by, knowledge) }];
    if (isSum(node)) return [{ kind: "count", coefficient: by, set: first }];
    const isWide = node.isWide && suitsDigits(node, this.planning);
    if (node.op === "multiply" && (isWide || node.args.some(decides)))
      return this.product(first, second, by, knowledge);
    if (this.planning.nodes.layoutOf(node) || (isWide && node.op === "if" && node.size > MAX_SPLIT_SIZE))
      return this.byDigits(withDigits(node, this.planning), by, origin, constants);
    const splits = node.op === "if" && (!node.soleDependency || decides(first) || (decides(second) && decides(third)));
    if (!splits) return this.byOrder(node, by, knowledge, origin) ?? [value];
    if (!isWide && this.isRepeated(node)) return [{ ...value, isShared: true }];
    return [second, third].flatMap((branch, i) => {
      const guard = { node: first, holds: i === 0 };
      if (isConstant(branch, origin)) return [];
      const isPiece = isWide && origin === 0 && this.dependsOnItsCondition(branch, first);
      return isPiece ? this.piece(guard, branch, by, knowledge) : this.guarded(guard, branch, by, knowledge, origin);
    });
  }

  private guarded(guard: Guard, branch: Node, by: number, knowledge: Knowledge, origin: number): Summand[] {
    const { decides } = knowledge;
    const shared = decides(guard.node) || decides(branch) ? [] : sharedValues(guard, branch, knowledge);
    const joined = withJoined(knowledge, shared);
    const inner = this.multiple(branch, by, afterGuards([guard], joined), origin);
    return [{ kind: "when", guard, branch, knowledge: joined, inner }];
  }

  private dependsOnItsCondition(branch: Node, condition: Node): boolean {
    const tested = unknownParts(condition);
    return (
      !this.planning.nodes.layoutOf(branch) && [...unknownParts(branch)].some((part) => part.isWide && tested.has(part))
    );
  }

  /**
   * One piece of `if x < t then a * (t - x) else b * (x - t)`. Taken apart, it has weights of both signs, from which
   * the solver cannot see that it is never negative. So it gets digits, which count from its least value.
   */
  private piece(guard: Guard, branch: Node, by: number, knowledge: Knowledge): Summand[] {
    const { graph } = this.planning;
    const [first, second] = operands(branch);
    if (branch.op === "multiply" && branch.args.some(({ known }) => known)) {
      const [factor, other] = first.known ? [first, second] : [second, first];
      return [{ kind: "times", factor, inner: this.piece(guard, other, by, knowledge) }];
    }
    const sides = guard.holds ? [branch, graph.constant(0)] : [graph.constant(0), branch];
    return this.byDigits(withDigits(graph.raw({ op: "if" }, [guard.node, ...sides]), this.planning), by, 0, constants);
  }

  /** `by * (node - origin)`, times whatever `multiplied` gives a multiple of. */
  private byDigits(node: Node, by: number, origin: number, multiplied: (by: number) => Summand[]): Summand[] {
    const layout = defined(this.planning.nodes.layoutOf(node));
    const offset = layout.origin === origin ? [] : this.scaled(by, layout.origin - origin, multiplied);
    return [...offset, { kind: "digits", node, layout, inner: this.scaled(by, layout.stride, multiplied) }];
  }

  private byOrder(node: Node, by: number, knowledge: Knowledge, origin: number): Summand[] | undefined {
    const { nodes } = this.planning;
    const levels = hasOrderLiterals(node, knowledge, nodes) ? nodes.levelsOf(node) : undefined;
    if (!levels || (!isExtreme(node) && spanOf(levels) < this.minLevels)) return undefined;
    const sign = orientationOf(node);
    return [...this.scaled(by, sign * levels.low - origin, constants), { kind: "order", coefficient: by * sign, node }];
  }

  /**
   * Subtracts its least value from each large part where those cancel, as in `t - 1700000000`. Weights then stay small.
   */
  private centred(form: LinearForm, origin: number) {
    const parts = Array.from(form.parts, ([part, coefficient]) => ({
      part,
      coefficient,
      from: this.originOf(part, coefficient),
    }));
    const constant = parts.reduce((sum, { coefficient, from }) => sum + coefficient * from, form.constant - origin);
    return parts.some(({ coefficient, from }) => Math.abs(coefficient * from) > 2 * Math.abs(constant))
      ? { constant, parts }
      : { constant: form.constant - origin, parts: parts.map((part) => ({ ...part, from: 0 })) };
  }

  private originOf(part: Node, coefficient: number): number {
    const { low, high } = this.planning.bounds.of(part);
    const isFar = Math.abs(low) >= FAR_FROM_ZERO && high - low < Math.abs(low);
    return isFar && !isSum(part) && part.op !== "multiply" && Math.abs(coefficient) <= MAX_CENTRED_COEFFICIENT
      ? low
      : 0;
  }
}
