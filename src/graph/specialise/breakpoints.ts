import { type SetValue, setOf } from "../../core/value.js";
import { isInt } from "../../support/limits.js";
import { type Effect, innerEffects } from "../effects.js";
import { isEmptySet } from "../filters.js";
import type { Graph } from "../graph.js";
import { inequalitiesOf } from "../guards.js";
import { fromLinearForm, linearForm, type Terms } from "../linear-form.js";
import { type Binder, isConstant, isRecursion, type Node, operands } from "../node.js";
import { runsIn } from "../progressions.js";
import { boundsOf } from "../summary.js";
import type { Result } from "./calls.js";
import { Decline } from "./decline.js";

/** The way in which a value changes as the variable counts up: true is above false, and a set rises as it grows. */
type Direction = 1 | -1;

const [RISE, FALL] = [1, -1] as const;
const opposite = (direction: Direction): Direction => (direction === RISE ? FALL : RISE);

/**
 * The values of a variable at which a condition may turn false, or one of its effects set in. A condition has few such
 * breakpoints if it only compares the variable with other numbers. For any other, this declines.
 */
export class Breakpoints {
  readonly points = new Set<Node>();
  /** Those of the loops in the condition. The points may mention them. */
  readonly binders = new Set<Binder>();
  private readonly watched = new Set<number>();
  private readonly effects = new Set<Effect>();

  constructor(
    private readonly graph: Graph,
    private readonly variable: Binder,
    condition: Result,
  ) {
    this.watch(condition.node, FALL);
    this.watchEffect(condition.effect);
  }

  private varies(node: Node): boolean {
    return node.free.includes(this.variable);
  }

  private watchEffect(effect: Effect): void {
    if (this.effects.has(effect)) return;
    this.effects.add(effect);
    if (effect.kind === "demand" && isRecursion(effect.target)) throw new Decline("the condition calls a recursion");
    if (effect.kind === "demand") this.watchBothWays(effect.key);
    if (effect.kind === "hazard") this.watchBothWays(effect.operation);
    if (effect.kind === "when") this.watch(effect.condition, RISE);
    if (effect.kind === "each") {
      this.binders.add(effect.binder);
      this.watch(effect.binder.source, RISE);
    }
    for (const inner of innerEffects(effect)) this.watchEffect(inner);
  }

  private watchBothWays(...nodes: readonly Node[]): void {
    for (const node of nodes) for (const direction of [RISE, FALL]) this.watch(node, direction);
  }

  /** Adds the points at which the node may move in this direction. */
  private watch(node: Node, direction: Direction): void {
    if (!this.varies(node) || this.watched.has(direction * node.id)) return;
    this.watched.add(direction * node.id);
    if (["variable", "recurse", "least", "demanded", "fold", "steps"].includes(node.op))
      throw new Decline("the variable is not only compared");
    if ("binder" in node) this.binders.add(node.binder);
    if (this.compares(node, direction)) return;
    for (const [i, arg] of node.args.entries()) {
      const effect = monotonicity(node, i);
      if (effect) this.watch(arg, effect === RISE ? direction : opposite(direction));
      else this.watchBothWays(arg);
    }
  }

  /** If the node compares the variable itself, this adds its points. */
  private compares(node: Node, direction: Direction): boolean {
    const { graph } = this;
    const [first, second] = operands(node);
    if (node.op === "member" && first.op === "constant" && this.coefficientIn([[second, 1]]) !== 0) {
      const runs = runsIn(first.value as SetValue);
      const [starts, ends] = (["low", "high"] as const).map((end) => {
        const binder = graph.binder(graph.constant(setOf(runs.map((run) => run[end]))));
        this.binders.add(binder);
        return graph.variable(binder);
      }) as [Node, Node];
      return [
        [starts, second],
        [second, ends],
      ].every((sides) => this.compares(graph.raw({ op: "atMost" }, sides), direction));
    }
    const inequalities = inequalitiesOf({ node, holds: true });
    if (inequalities.length === 0 || inequalities.some(({ terms }) => this.coefficientIn(terms) === 0)) return false;
    for (const { terms, plus } of inequalities) {
      const sign = this.coefficientIn(terms);
      const point = this.crossing(terms, plus, sign);
      if (sign === direction) this.points.add(point);
    }
    return true;
  }

  private coefficientIn(terms: Terms): number {
    return linearForm(terms, true).parts.get(this.graph.variable(this.variable)) ?? 0;
  }

  /**
   * The least value of the variable at which `terms + plus >= 0` differs from what it is for lower ones.
   * Adding it up may overflow, which `whereDefined` sees.
   */
  private crossing(terms: Terms, plus: number, sign: number): Node {
    const { constant, parts } = linearForm(terms, true);
    const rest = [...parts].filter(([part]) => part !== this.graph.variable(this.variable));
    const offset = sign > 0 ? 0 - constant - plus : constant + plus + 1;
    if (Math.abs(sign) !== 1 || !isInt(offset) || rest.some(([part, by]) => this.varies(part) || !isInt(by)))
      throw new Decline("the comparison cannot be solved for the variable");
    return fromLinearForm(
      this.graph,
      rest.map(([part, by]) => [part, -sign * by]),
      offset,
    );
  }
}

/** The way in which the node moves as this operand rises. Absent if it may go either way. */
function monotonicity(node: Node, operand: number): Direction | undefined {
  const [first, second, third] = operands(node);
  switch (node.op) {
    case "and":
    case "or":
    case "add":
    case "union":
    case "gather":
    case "count":
      return RISE;
    case "not":
    case "negate":
      return FALL;
    case "subtract":
      return operand === 0 ? RISE : FALL;
    case "less":
    case "atMost":
      return first.summary.kind !== "int" ? undefined : operand === 0 ? FALL : RISE;
    case "forall":
      return operand === 0 ? FALL : RISE;
    case "sum":
      return operand === 1 || boundsOf(second.summary).low >= 0 ? RISE : undefined;
    case "multiply":
      return boundsOf((operand === 0 ? second : first).summary).low >= 0 ? RISE : undefined;
    case "if": {
      const onlyAdds = isConstant(third, 0) ? boundsOf(second.summary).low >= 0 : isEmptySet(third);
      return operand > 0 || onlyAdds ? RISE : undefined;
    }
    default:
      return undefined;
  }
}
