import { Failure, isPartiality, PRIMITIVES, rejectOverflow, SYMBOLS } from "../../core/primitives.js";
import { type Data, tupleOf, type Value } from "../../core/value.js";
import { ValueMap } from "../../core/value-map.js";
import { type Effect, type EffectNodes, type Hazard, hasHazard } from "../../graph/effects.js";
import { type Binder, type Node, type NodeOf, operands } from "../../graph/node.js";
import { arithmeticBounds, boundsOf, fitsInt, type Interval } from "../../graph/summary.js";
import { remember } from "../../support/collections.js";
import { at, defined } from "../../support/invariant.js";
import { MAX_INT } from "../../support/limits.js";
import { assume } from "./conditions.js";
import type { Context } from "./context.js";
import { each } from "./members.js";
import { ruledOutBy } from "./partiality.js";
import { readsIn, soleRead } from "./reads.js";
import { joining, value } from "./values.js";

/** The way to an effect: the loops around it, and the conditions that hold there. */
type Path = readonly (Binder | Node)[];

/** An effect that many paths share is then checked under their known conditions alone. */
const MAX_PATHS = 16;
const MAX_SHARED_READS = 4;

const isCondition = (step: Binder | Node): step is Node => "op" in step;

/** Tries each operation that bounds could not clear on the candidates of its operands, and reports what goes wrong. */
export class Hazards {
  private readonly paths = new Map<Effect, Set<string>>();
  /** The bounds of operations that have been checked, over all paths to them. */
  private readonly bounds = new Map<Node, Interval>();

  constructor(private readonly effects: EffectNodes) {}

  check(effect: Effect, root: Context, fullPath: Path = []): void {
    if (!hasHazard(effect)) return;
    const seen = remember(this.paths, effect, () => new Set<string>());
    const path = seen.size < MAX_PATHS ? fullPath : fullPath.filter((step) => !isCondition(step) || step.known);
    const signature = path.map(({ id }) => id).join();
    if (seen.has(signature)) return;
    seen.add(signature);

    if (effect.kind === "hazard")
      for (const context of follow(path, effect.operation, root))
        this.test(
          effect,
          context,
          fullPath.every((step) => !isCondition(step) || context.decides(step)) &&
            readsIn(effect.operation).length === 1,
        );
    else if (effect.kind === "when") this.check(effect.inner, root, [...path, effect.condition]);
    else if (effect.kind === "each") this.check(effect.inner, root, [...path, effect.binder]);
    else if (effect.kind === "sequence") {
      let sofar = path;
      for (const step of effect.steps) {
        this.check(step, root, sofar);
        const survives = this.effects.survives(step);
        if (survives !== root.graph.true && sofar.length < path.length + MAX_PATHS) sofar = [...sofar, survives];
      }
    }
  }

  private test({ operation, place }: Hazard, context: Context, isCertain: boolean): void {
    if (operation.op === "call") {
      forEachRow(operation.args, context, (row) => {
        const outcome = defined(context.graph.calls.outcome(row, place));
        if ("problem" in outcome && !(outcome.problem instanceof Failure)) throw outcome.problem;
        if (
          "problem" in outcome &&
          outcome.problem instanceof Failure &&
          isPartiality(outcome.problem.message) &&
          !operation.known
        ) {
          const { message, place: where } = outcome.problem;
          if (isCertain) remember(context.translation.warnings, where, () => ruledOutBy(message, where));
        }
        if ("value" in outcome) context.translation.summaries.noteResult(operation, outcome.value);
      });
      return;
    }
    const found =
      operation.op === "sum"
        ? this.sumBounds(operation as NodeOf<"sum">, context)
        : this.arithmeticBounds({ kind: "hazard", operation, place }, context);
    if (!found) return;
    if (!fitsInt(found)) rejectOverflow(`a sum of ${found.high > MAX_INT ? found.high : found.low}`, place);
    this.bounds.set(operation, hull(found, this.bounds.get(operation)));
  }

  private arithmeticBounds({ operation, place }: Hazard, context: Context): Interval | undefined {
    const op = operation.op as "add" | "subtract" | "multiply";
    const [a, b] = operation.args.map((arg) => this.boundsIn(arg, context));
    if (!a || !b) return undefined;
    const rough = arithmeticBounds(op, a, b);
    if (fitsInt(rough)) return rough;
    if (operation.args.some((arg) => this.isSummed(arg)) || areIndependent(operation, context)) {
      const ends = [a.low, a.high].flatMap((x) => [b.low, b.high].map((y) => ({ x, y })));
      const { x, y } = defined(
        ends.find((end) => !fitsInt(arithmeticBounds(op, { low: end.x, high: end.x }, { low: end.y, high: end.y }))),
      );
      rejectOverflow(`${x} ${SYMBOLS[op]} ${y}`, place);
    }
    let exact: Interval | undefined;
    forEachRow(operation.args, context, (row) => {
      const result = PRIMITIVES[op](at(row, 0), at(row, 1), place) as number;
      exact = hull({ low: result, high: result }, exact);
    });
    return exact;
  }

  /** A sum has too many values to list. */
  private isSummed(node: Node): boolean {
    const inside = (): boolean =>
      ["add", "subtract", "multiply", "negate"].includes(node.op) &&
      (node.size > 200 || node.args.some((arg) => this.isSummed(arg)));
    return !node.known && !soleRead(node) && (node.op === "sum" || node.op === "count" || inside());
  }

  /** Absent if the node has no value here. */
  private boundsIn(node: Node, context: Context): Interval | undefined {
    const rough = this.bounds.get(node) ?? boundsOf(node.summary);
    if (!this.isSummed(node)) {
      let exact: Interval | undefined;
      if (!context.decides(node) && !node.pivot && rough.low > -MAX_INT && rough.high < MAX_INT) return rough;
      forEachRow([node], context, ([found]) => {
        exact = hull({ low: found as number, high: found as number }, exact);
      });
      return exact;
    }
    if (this.bounds.has(node) || node.size > 200) return rough;
    if (node.op === "sum") return this.sumBounds(node as NodeOf<"sum">, context);
    if (node.op === "count")
      return this.totals(context.graph.binder(at(node.args, 0)), context.graph.constant(1), node, context);
    const [a, b] = node.args.map((arg) => this.boundsIn(arg, context));
    if (node.op === "negate") return a && { low: -a.high, high: -a.low };
    return a && b && arithmeticBounds(node.op as "add", a, b);
  }

  private sumBounds(node: NodeOf<"sum">, context: Context): Interval {
    return this.totals(node.binder, operands(node)[1], node, context);
  }

  /** Adds up each element's extremes, for each value of the variables outside. */
  private totals(binder: Binder, term: Node, sum: Node, context: Context): Interval {
    const extremes = new ValueMap<Interval>();
    const variables = [...sum.free, binder].map((free) => context.graph.variable(free));
    for (const inner of each(binder, context)) {
      const rough = this.isSummed(term) ? (this.boundsIn(term, inner) ?? ZERO) : undefined;
      forEachRow(rough ? variables : [...variables, term], inner, (row) => {
        const [key, last] = [tupleOf(row.slice(0, variables.length)), at(row, -1) as number];
        extremes.set(key, hull(rough ?? { low: last, high: last }, extremes.get(key) ?? ZERO));
      });
    }
    const totals = new ValueMap<Interval>();
    for (const [key, interval] of extremes) {
      const outer = tupleOf((key as Data).fields.slice(0, -1));
      totals.set(outer, arithmeticBounds("add", interval, totals.get(outer) ?? ZERO));
    }
    return [...totals].reduce((all, [, interval]) => hull(interval, all), ZERO);
  }
}

const ZERO: Interval = { low: 0, high: 0 };

function hull(a: Interval, b: Interval = a): Interval {
  return { low: Math.min(a.low, b.low), high: Math.max(a.high, b.high) };
}

function follow(path: Path, operation: Node, root: Context): Context[] {
  return path.reduce(
    (contexts, step) =>
      contexts.flatMap((context) =>
        isCondition(step) ? assume(step, true, operation, context, MAX_SHARED_READS) : each(step, context),
      ),
    [root],
  );
}

function areIndependent(operation: Node, context: Context): boolean {
  const [left, right] = operands(operation);
  const reads = new Set(readsIn(left));
  return (
    context.body.length === 0 &&
    left.pivot !== undefined &&
    right.pivot !== undefined &&
    !readsIn(right).some((read) => reads.has(read))
  );
}

function forEachRow(nodes: readonly Node[], start: Context, found: (row: readonly Value[]) => void): void {
  let context = nodes.length > 1 ? joining(nodes, start) : start;
  const terms = nodes.map((node) => {
    const operand = value(node, context);
    context = operand.context;
    return operand.term;
  });
  start.builder.candidates.forEach(terms, context.body, found);
}
