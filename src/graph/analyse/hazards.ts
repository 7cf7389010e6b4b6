import { Failure, isPartialOperationFailure, PRIMITIVES, rejectOverflow, SYMBOLS } from "../../core/primitives.js";
import { type Data, tupleOf, type Value } from "../../core/value.js";
import { ValueMap } from "../../core/value-map.js";
import { remember } from "../../support/collections.js";
import { at, defined } from "../../support/invariant.js";
import { MAX_INT } from "../../support/limits.js";
import type { Diagnostic } from "../../support/report/diagnostic.js";
import type { Place } from "../../support/report/source.js";
import { type Effect, type EffectNodes, type Hazard, hasHazard, isCondition, type Path } from "../effects.js";
import type { Graph } from "../graph.js";
import { type Node, operands } from "../node.js";
import { isSum, readsIn, soleRead } from "../reads.js";
import {
  arithmeticBounds,
  boundsOf,
  fitsInt,
  hull,
  type Interval,
  isBounded,
  join,
  type Summary,
  summariseValue,
  unionOf,
} from "../summary.js";
import type { Point } from "./candidates.js";
import { ruledOutBy } from "./partiality.js";

/** An effect that more paths than this lead to is checked under their known conditions alone. */
const MAX_PATHS = 16;
/** The most earlier steps of a sequence whose success a path takes into account. */
const MAX_EARLIER_STEPS = 16;
const MAX_SHARED_READS = 4;
const MAX_OPENED_SIZE = 200;
const ZERO = hull(0);

/**
 * Tries each operation that cheap bounds could not clear on the candidates of its operands, and reports an overflow.
 */
export class HazardCheck {
  /** For each call that the evaluator makes, a summary of its results. */
  readonly callResults = new Map<Node, Summary>();
  readonly warnings = new Map<Place | undefined, Diagnostic>();
  private readonly paths = new Map<Effect, Set<string>>();
  /**
   * The results of the operations checked so far. They hold only where evaluation reaches them, so they are not facts.
   */
  private readonly reached = new Map<Node, Interval>();

  constructor(
    private readonly graph: Graph,
    private readonly effects: EffectNodes,
  ) {}

  check(effect: Effect, start: () => Point, fullPath: Path = []): void {
    if (!hasHazard(effect)) return;
    const seen = remember(this.paths, effect, () => new Set<string>());
    const path = seen.size < MAX_PATHS ? fullPath : fullPath.filter((step) => !isCondition(step) || step.known);
    const signature = path.map(({ id }) => id).join();
    if (seen.has(signature)) return;
    seen.add(signature);

    if (effect.kind === "hazard") {
      const point = follow(path, effect.operation, start());
      if (point && effect.operation.op === "call") this.makeCalls(effect, point, fullPath);
      else if (point) this.checkOverflow(effect, point);
    } else if (effect.kind === "when") this.check(effect.inner, start, [...path, effect.condition]);
    else if (effect.kind === "each") this.check(effect.inner, start, [...path, effect.binder]);
    else if (effect.kind === "sequence") {
      let sofar = path;
      for (const step of effect.steps) {
        this.check(step, start, sofar);
        const succeeds = this.effects.succeeds(step);
        if (succeeds !== this.graph.true && sofar.length < path.length + MAX_EARLIER_STEPS)
          sofar = [...sofar, succeeds];
      }
    }
  }

  private makeCalls({ operation, place }: Hazard, point: Point, path: Path): void {
    // With one read and every condition taken into account, each candidate is a call that some assignment makes.
    const isCertain =
      readsIn(operation).length === 1 && path.every((step) => !isCondition(step) || point.decides(step));
    forEachRow(operation.args, point, (call) => {
      const outcome = this.graph.calls.outcome(call, place);
      if ("value" in outcome) {
        const summary = summariseValue(outcome.value);
        this.callResults.set(operation, join(this.callResults.get(operation) ?? summary, summary));
        return;
      }
      if (!(outcome.problem instanceof Failure)) throw outcome.problem;
      const { message, place: where } = outcome.problem;
      if (isCertain && isPartialOperationFailure(message))
        remember(this.warnings, where, () => ruledOutBy(message, where));
    });
  }

  private checkOverflow(hazard: Hazard, point: Point): void {
    const { operation, place } = hazard;
    const found = operation.op === "sum" ? this.sumBounds(operation, point) : this.arithmeticBounds(hazard, point);
    if (!found) return;
    if (!fitsInt(found)) rejectOverflow(`a sum of ${found.high > MAX_INT ? found.high : found.low}`, place);
    this.reached.set(operation, unionOf(found, this.reached.get(operation)));
  }

  private arithmeticBounds({ operation, place }: Hazard, point: Point): Interval | undefined {
    const op = operation.op as "add" | "subtract" | "multiply";
    const [a, b] = operation.args.map((arg) => this.boundsAt(arg, point));
    if (!a || !b) return undefined;
    const rough = arithmeticBounds(op, a, b);
    if (fitsInt(rough)) return rough;
    if (operation.args.some(isJudgedByBounds) || areIndependent(operation, point)) {
      const ends = [a.low, a.high].flatMap((x) => [b.low, b.high].map((y) => ({ x, y })));
      const { x, y } = defined(ends.find((end) => !fitsInt(arithmeticBounds(op, hull(end.x), hull(end.y)))));
      rejectOverflow(`${x} ${SYMBOLS[op]} ${y}`, place);
    }
    let exact: Interval | undefined;
    forEachRow(operation.args, point, (row) => {
      exact = unionOf(hull(PRIMITIVES[op](at(row, 0), at(row, 1), place) as number), exact);
    });
    return exact;
  }

  /** Absent if the node has no value at this point. */
  private boundsAt(node: Node, point: Point): Interval | undefined {
    const rough = this.reached.get(node) ?? boundsOf(node.summary);
    if (!isJudgedByBounds(node)) {
      if (!point.decides(node) && !node.soleDependency && isBounded({ kind: "int", ...rough })) return rough;
      let exact: Interval | undefined;
      point.forEach([node], ([found]) => {
        exact = unionOf(hull(found as number), exact);
      });
      return exact;
    }
    if (this.reached.has(node) || node.size > MAX_OPENED_SIZE) return rough;
    if (isSum(node)) return this.sumBounds(node, point);
    const [a, b] = node.args.map((arg) => this.boundsAt(arg, point));
    if (node.op === "negate") return a && { low: -a.high, high: -a.low };
    return a && b && arithmeticBounds(node.op as "add", a, b);
  }

  /** Adds up the extremes of each element's term, for each value of the variables outside the sum. */
  private sumBounds(sum: Node, point: Point): Interval {
    const { graph } = this;
    const [source, body] = operands(sum);
    const [binder, term] = sum.op === "sum" ? [sum.binder, body] : [graph.binder(source), graph.constant(1)];
    const inner = point.inside(binder);
    if (!inner) return ZERO;

    const extremes = new ValueMap<Interval>();
    const variables = [...sum.free, binder].map((free) => graph.variable(free));
    const rough = isJudgedByBounds(term) ? (this.boundsAt(term, inner) ?? ZERO) : undefined;
    forEachRow(rough ? variables : [...variables, term], inner, (row) => {
      const key = tupleOf(row.slice(0, variables.length));
      extremes.set(key, unionOf(rough ?? hull(at(row, -1) as number), extremes.get(key) ?? ZERO));
    });
    const totals = new ValueMap<Interval>();
    for (const [key, interval] of extremes) {
      const outer = tupleOf((key as Data).fields.slice(0, -1));
      totals.set(outer, arithmeticBounds("add", interval, totals.get(outer) ?? ZERO));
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

function follow(path: Path, operation: Node, start: Point): Point | undefined {
  return path.reduce<Point | undefined>(
    (point, step) =>
      isCondition(step)
        ? point?.assuming({ node: step, holds: true }, operation, MAX_SHARED_READS)
        : point?.inside(step),
    start,
  );
}

/** Whether each value of one operand occurs with each value of the other. */
function areIndependent(operation: Node, point: Point): boolean {
  const [left, right] = operands(operation);
  const reads = new Set(readsIn(left));
  return (
    point.isUnconditional &&
    left.soleDependency !== undefined &&
    right.soleDependency !== undefined &&
    !readsIn(right).some((read) => reads.has(read))
  );
}

function forEachRow(nodes: readonly Node[], point: Point, found: (row: readonly Value[]) => void): void {
  (nodes.length > 1 ? point.joining(nodes) : point).forEach(nodes, found);
}
