import { formatCall } from "../../core/format.js";
import { applyPrimitive, rejectOverflow, SYMBOLS } from "../../core/primitives.js";
import { type Data, tupleOf } from "../../core/value.js";
import { ValueMap } from "../../core/value-map.js";
import { memoised } from "../../support/collections.js";
import { at, defined } from "../../support/invariant.js";
import { MAX_INT } from "../../support/limits.js";
import type { Hazard } from "../effects.js";
import { type Node, operands } from "../node.js";
import { isSum, readsIn, soleRead } from "../reads.js";
import {
  arithmeticBounds,
  fitsInt,
  hull,
  type Interval,
  isBounded,
  type Overflowing,
  resultBounds,
  unionOf,
} from "../summary.js";
import type { Point } from "./candidates.js";
import type { DefinitionFacts } from "./facts.js";
import { intervalUnder, type Sharper } from "./intervals.js";
import { forEachInstance, forEachRow, type Site, withWideJoined } from "./sites.js";

const MAX_OPENED_SIZE = 200;
const ZERO = hull(0);
const UNBOUNDED = hull(-Infinity, Infinity);

/** Reports arithmetic that may leave Int. It goes by bounds as far as those clear it, and then by candidates. */
export class OverflowCheck {
  /**
   * The results of the operations checked so far. They hold only where evaluation reaches them, so they are not facts.
   */
  private readonly reached = new Map<Node, Interval>();

  constructor(private readonly facts: DefinitionFacts) {}

  check(hazard: Hazard, site: Site): void {
    const { operation, place } = hazard;
    const found = operation.op === "sum" ? this.sumBounds(operation, site) : this.resultBounds(hazard, site);
    if (!found) return;
    if (!fitsInt(found)) rejectOverflow(`a sum of ${found.high > MAX_INT ? found.high : found.low}`, place);
    this.reached.set(operation, unionOf(found, this.reached.get(operation)));
  }

  private resultBounds({ operation, place }: Hazard, site: Site): Interval | undefined {
    const op = operation.op as Overflowing;
    const args = operation.args.map((arg) => this.boundsAt(arg, site));
    if (!args.every((arg) => arg !== undefined)) return undefined;
    const rough = resultBounds(op, args);
    if (fitsInt(rough)) return rough;
    const sharp = this.unclipped(operation, site);
    if (!sharp || fitsInt(sharp)) return sharp;

    const point = operation.readsDigits ? withWideJoined(operation, site) : site.point;
    const hasTooMany = (arg: Node): boolean => (arg.readsDigits ? !point.decides(arg) : isJudgedByBounds(arg));
    if (operation.args.some(hasTooMany) || areIndependent(operation, point)) rejectOverflow(worstCase(op, args), place);
    let exact: Interval | undefined;
    forEachRow(operation.args, point, (row) => {
      exact = unionOf(hull(applyPrimitive(op, row, place) as number), exact);
    });
    return exact;
  }

  /** The result's bounds under the conditions on the way, for all instances at once if those fit, or else for each. */
  private unclipped(operation: Node, site: Site): Interval | undefined {
    const ofSums = this.ofSums(site);
    const within = (sharper?: Sharper): Interval =>
      intervalUnder(operation, site.guards, this.facts.bounds, (node) =>
        node === operation ? UNBOUNDED : (sharper?.(node) ?? ofSums(node)),
      );
    const whole = within();
    if (fitsInt(whole) || !operation.readsDigits) return whole;
    let all: Interval | undefined;
    forEachInstance(operation.free, site.point, this.facts, (_, sharper) => {
      all = unionOf(within(sharper), all);
    });
    return all;
  }

  private ofSums(site: Site): Sharper {
    return memoised((node: Node) => (isSum(node) ? (this.reached.get(node) ?? this.sumBounds(node, site)) : undefined));
  }

  /** Absent if the node has no value at this point. */
  private boundsAt(node: Node, site: Site): Interval | undefined {
    const [{ point }, { bounds }] = [site, this.facts];
    if (node.readsDigits) return intervalUnder(node, site.guards, bounds, this.ofSums(site));
    const rough = this.reached.get(node) ?? bounds.of(node);
    if (!isJudgedByBounds(node)) {
      if (!point.decides(node) && !node.soleDependency && isBounded({ kind: "int", ...rough })) return rough;
      let exact: Interval | undefined;
      point.forEach([node], ([found]) => {
        exact = unionOf(hull(found as number), exact);
      });
      return exact;
    }
    if (this.reached.has(node) || node.size > MAX_OPENED_SIZE) return rough;
    if (isSum(node)) return this.sumBounds(node, site);
    const [a, b] = node.args.map((arg) => this.boundsAt(arg, site));
    if (node.op === "negate") return a && { low: -a.high, high: -a.low };
    return a && b && arithmeticBounds(node.op as "add", a, b);
  }

  /** Adds up the extremes of each element's term, for each value of the variables outside the sum. */
  private sumBounds(sum: Node, outer: Site): Interval {
    const { facts } = this;
    const { graph } = facts;
    const [source, body] = operands(sum);
    const [binder, term] = sum.op === "sum" ? [sum.binder, body] : [graph.binder(source), graph.constant(1)];
    const point = outer.point.inside(binder);
    if (!point) return ZERO;
    // The sum may stand in a condition, with the binder of a loop that the site is in.
    const site = { point, guards: outer.guards.filter(({ node }) => !node.free.includes(binder)) };

    const extremes = new ValueMap<Interval>();
    const widen = (key: Data, interval: Interval): void =>
      extremes.set(key, unionOf(interval, extremes.get(key) ?? ZERO));
    const binders = [...sum.free, binder];
    if (term.readsDigits) {
      const ofSums = this.ofSums(site);
      forEachInstance(binders, point, facts, (row, sharper) =>
        widen(
          tupleOf(row),
          intervalUnder(term, site.guards, facts.bounds, (node) => sharper(node) ?? ofSums(node)),
        ),
      );
    } else {
      const variables = binders.map((free) => graph.variable(free));
      const rough = isJudgedByBounds(term) ? (this.boundsAt(term, site) ?? ZERO) : undefined;
      forEachRow(rough ? variables : [...variables, term], point, (row) =>
        widen(tupleOf(row.slice(0, variables.length)), rough ?? hull(at(row, -1) as number)),
      );
    }
    const totals = new ValueMap<Interval>();
    for (const [key, interval] of extremes) {
      const instance = tupleOf((key as Data).fields.slice(0, -1));
      totals.set(instance, arithmeticBounds("add", interval, totals.get(instance) ?? ZERO));
    }
    return [...totals].reduce((all, [, interval]) => unionOf(interval, all), ZERO);
  }
}

/** Arithmetic on a sum has too many values to list. */
function isJudgedByBounds(node: Node): boolean {
  if (node.known || soleRead(node)) return false;
  const isArithmetic = ["add", "subtract", "multiply", "negate"].includes(node.op);
  return isSum(node) || (isArithmetic && (node.size > MAX_OPENED_SIZE || node.args.some(isJudgedByBounds)));
}

/** Whether each value of one operand occurs with each value of the other. */
function areIndependent(operation: Node, point: Point): boolean {
  const [left, right] = operands(operation);
  const reads = new Set(readsIn(left));
  return (
    point.isUnconditional &&
    operation.args.length === 2 &&
    left.soleDependency !== undefined &&
    right.soleDependency !== undefined &&
    !readsIn(right).some((read) => reads.has(read))
  );
}

/** The operation on ends of its operands at which it overflows, as text. */
function worstCase(op: Overflowing, args: readonly Interval[]): string {
  const extremesOf = ({ low, high }: Interval): number[] =>
    [low, high, -1, 1].filter((end) => low <= end && end <= high);
  const rows = args.reduce<number[][]>(
    (all, arg) => all.flatMap((row) => extremesOf(arg).map((end) => [...row, end])),
    [[]],
  );
  const row = defined(
    rows.find(
      (ends) =>
        !fitsInt(
          resultBounds(
            op,
            ends.map((end) => hull(end)),
          ),
        ),
    ),
  );
  return op === "mulDiv" ? formatCall(op, row) : row.join(` ${SYMBOLS[op]} `);
}
