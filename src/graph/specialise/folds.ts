import { remember } from "../../support/collections.js";
import { type Effect, each, PURE, sequence, when } from "../effects.js";
import { type Extreme, extremeChosenBy, isExtreme } from "../extremes.js";
import type { Graph } from "../graph.js";
import { type Binder, type Node, operands } from "../node.js";

export type Monoid = "add" | "and" | "or" | "union";

export interface Accumulation {
  readonly monoid: Monoid | Extreme;
  /** What one element contributes. */
  readonly term: Node;
  readonly effect: Effect;
}

/**
 * Recognises a fold that only adds to its state, and so is a sum, a quantifier or a comprehension:
 *
 *     fold s 0 \n x -> if p x then n + w x else n      becomes      the sum over s of (if p x then w x else 0)
 */
export function asAccumulation(graph: Graph, state: Binder, body: Node, effect: Effect): Accumulation | undefined {
  const neutrals = { add: graph.constant(0), and: graph.true, or: graph.false, union: graph.empty };
  const usesState = (node: Node): boolean => node.free.includes(state);

  function contribution(monoid: Monoid): Node | undefined {
    const seen = new Map<Node, Node | undefined>();
    const without = (node: Node): Node | undefined =>
      remember(seen, node, () => (node === graph.variable(state) ? neutrals[monoid] : inside(node)));

    function inside(node: Node): Node | undefined {
      const [first, second, third] = operands(node);
      if (node.op === "if") {
        const [consequent, alternative] = usesState(first) ? [] : [without(second), without(third)];
        return consequent && alternative && graph.if(first, consequent, alternative);
      }
      const subtracts = node.op === "subtract" && monoid === "add";
      if (
        (node.op !== monoid && !subtracts) ||
        usesState(first) === usesState(second) ||
        (subtracts && usesState(second))
      )
        return undefined;
      const [left, right] = usesState(first) ? [without(first), second] : [first, without(second)];
      if (!left || !right) return undefined;
      return monoid === "and" || monoid === "or"
        ? graph[monoid](left, right)
        : graph.primitive(subtracts ? "subtract" : monoid, left, right);
    }
    return without(body);
  }

  /**
   * Drops the hazards of adding to the state, which are checked as one sum. No other effect may depend on the state.
   */
  const rewritten = new Map<Effect, Effect | undefined>();
  function stateless(current: Effect): Effect | undefined {
    return remember(rewritten, current, () => {
      if (current.kind === "fail") return current;
      if (current.kind === "demand") return usesState(current.key) ? undefined : current;
      if (current.kind === "hazard") {
        return !usesState(current.operation)
          ? current
          : current.operation.op === "add" || current.operation.op === "subtract"
            ? PURE
            : undefined;
      }
      if (current.kind === "sequence") {
        const steps = current.steps.map(stateless);
        return steps.every((step) => step !== undefined) ? sequence(steps) : undefined;
      }
      const inner = stateless(current.inner);
      if (!inner || usesState(current.kind === "when" ? current.condition : current.binder.source)) return undefined;
      return current.kind === "when" ? when(current.condition, inner) : each(current.binder, inner);
    });
  }

  const rest = stateless(effect);
  const extreme = rest && runningExtreme(graph.variable(state), body);
  if (rest && extreme && !usesState(extreme.term)) return { ...extreme, effect: rest };
  for (const monoid of ["add", "and", "or", "union"] as const) {
    const term = rest && body !== graph.variable(state) ? contribution(monoid) : undefined;
    if (rest && term) return { monoid, term, effect: rest };
  }
  return undefined;
}

/** `max {state, e}`, or `if state < e then e else state`. */
function runningExtreme(state: Node, body: Node): Omit<Accumulation, "effect"> | undefined {
  const [first, second, third] = operands(body);
  const isChoice = body.op === "if" && (first.op === "less" || first.op === "atMost");
  const isNegated = body.op === "if" && first.op === "not" && ["less", "atMost"].includes(operands(first)[0].op);
  const monoid = isChoice
    ? extremeChosenBy(first, second, third)
    : isNegated
      ? extremeChosenBy(operands(first)[0], third, second)
      : isExtreme(body) && first.op === "set"
        ? (body.op as Extreme)
        : undefined;
  const items = body.op === "if" ? [second, third] : monoid ? first.args : [];
  const term = items.find((item) => item !== state);
  return monoid && term && items.length === 2 && items.includes(state) ? { monoid, term } : undefined;
}
