import type { Unknown } from "../core/core.js";
import type { Value } from "../core/value.js";
import { memoised, remember, unique } from "../support/collections.js";
import type { Place } from "../support/report/source.js";
import type { Graph } from "./graph.js";
import { type Binder, isRecursion, type Node, operands, type Recursion } from "./node.js";

export type Target = Unknown | Recursion;

/** What evaluating an expression does, beside giving a value. Each effect stays under the guards that lead to it. */
export type Effect =
  | { readonly kind: "fail"; readonly cause?: Cause }
  | { readonly kind: "demand"; readonly target: Target; readonly key: Node }
  | Hazard
  | { readonly kind: "when"; readonly condition: Node; readonly inner: Effect }
  | { readonly kind: "each"; readonly binder: Binder; readonly inner: Effect }
  | { readonly kind: "sequence"; readonly steps: readonly Effect[] };

/** A division or a look-up. The operand is the divisor or the key. */
export interface Cause {
  describe(operand: Value): string;
  readonly operand: Node;
  readonly place: Place | undefined;
}

/** An operation that bounds could not clear: arithmetic or a sum that may overflow, or a call that may not end well. */
export interface Hazard {
  readonly kind: "hazard";
  readonly operation: Node;
  readonly place: Place | undefined;
}

/** The way to an effect: the loops around it, and the conditions that hold there. */
export type Path = readonly (Binder | Node)[];

export const isCondition = (step: Binder | Node): step is Node => "op" in step;

export const PURE: Effect = { kind: "sequence", steps: [] };
export const FAIL: Effect = { kind: "fail" };

export function sequence(effects: readonly Effect[]): Effect {
  const steps = unique(effects).filter((effect) => effect !== PURE);
  return steps.length > 1 ? { kind: "sequence", steps } : (steps[0] ?? PURE);
}

export function when(condition: Node, inner: Effect): Effect {
  if (inner === PURE || condition.op === "nothing") return PURE;
  return condition.op !== "constant" ? { kind: "when", condition, inner } : condition.value ? inner : PURE;
}

export function each(binder: Binder, inner: Effect): Effect {
  return inner === PURE ? PURE : { kind: "each", binder, inner };
}

export function innerEffects(effect: Effect): readonly Effect[] {
  return effect.kind === "sequence" ? effect.steps : "inner" in effect ? [effect.inner] : [];
}

export const targetsOf: (effect: Effect) => readonly Target[] = memoised((effect: Effect) =>
  effect.kind === "demand" ? [effect.target] : unique(innerEffects(effect).flatMap(targetsOf)),
);

export const hasHazard: (effect: Effect) => boolean = memoised(
  (effect: Effect) => effect.kind === "hazard" || innerEffects(effect).some(hasHazard),
);

const MAX_CHEAP_SIZE = 40;

/** Turns effects into nodes, which are then translated like any others. */
export class EffectNodes {
  private readonly failures = new Map<Effect, Node>();
  private readonly demands = new Map<Target, Map<Effect, Node>>();

  constructor(private readonly graph: Graph) {}

  fails(effect: Effect): Node {
    const { graph } = this;
    return remember(this.failures, effect, () => {
      if (effect.kind === "when") return graph.and(effect.condition, this.fails(effect.inner));
      if (effect.kind === "each") return graph.exists(effect.binder, this.fails(effect.inner));
      return effect.kind === "fail"
        ? graph.true
        : graph.some(unique(innerEffects(effect).map((step) => this.fails(step))));
    });
  }

  /**
   * That the effect does not fail, or just `true` if that is costly to say. A failure may be all that ends a recursion.
   */
  succeeds(effect: Effect): Node {
    const fails = this.fails(effect);
    return (fails.known || fails.soleDependency || fails.size <= MAX_CHEAP_SIZE) && fails !== this.graph.nothing
      ? this.graph.not(fails)
      : this.graph.true;
  }

  /** The same. Where the whole is costly to say, it says as much for the parts that are cheap. */
  succeedsInPart(effect: Effect, depth = 3): Node {
    const { graph } = this;
    const whole = this.succeeds(effect);
    if (whole !== graph.true || depth === 0 || effect.kind === "each") return whole;
    const parts = graph.all(innerEffects(effect).map((inner) => this.succeedsInPart(inner, depth - 1)));
    return effect.kind === "when" ? graph.or(graph.not(effect.condition), parts) : parts;
  }

  /** The set of keys that the effect asks of the target. */
  demanded(effect: Effect, target: Target): Node {
    const { graph } = this;
    if (!targetsOf(effect).includes(target)) return graph.empty;
    return remember(
      remember(this.demands, target, () => new Map()),
      effect,
      () => {
        if (effect.kind === "demand") return graph.primitive("set", effect.key);
        if (effect.kind === "when") return graph.if(effect.condition, this.demanded(effect.inner, target), graph.empty);
        if (effect.kind === "each") return graph.gather(effect.binder, this.demanded(effect.inner, target));
        if (!isRecursion(target))
          return graph.union(unique(innerEffects(effect).map((step) => this.demanded(step, target))));
        return innerEffects(effect).reduceRight(
          (later, step) =>
            graph.union([this.demanded(step, target), graph.if(this.succeeds(step), later, graph.empty)]),
          graph.empty,
        );
      },
    );
  }
}

const ASSUMING_BUDGET = 20_000;

/**
 * Drops the guards that a constraint makes true in every solution: in the constraint `a & b`, the effects of `b`
 * need not wait for `a`. That suits failures and the domains of unknowns, but not a recursion that only `a` stops.
 */
export function assuming(graph: Graph, constraint: Node, effect: Effect): Effect {
  let budget = ASSUMING_BUDGET;
  const conjuncts = (node: Node): Node[] =>
    node.op === "and" && budget-- > 0 ? [node, ...node.args.flatMap(conjuncts)] : [node];

  function visit(current: Effect, facts: readonly Node[]): Effect {
    budget -= facts.length;
    if (facts.length === 0 || budget < 0) return current;
    if (current.kind === "sequence") return sequence(current.steps.map((step) => visit(step, facts)));
    if (current.kind === "each") {
      const inside = facts.flatMap((fact) =>
        fact.op === "forall" && fact.binder === current.binder ? conjuncts(operands(fact)[1]) : [],
      );
      return each(current.binder, visit(current.inner, [...facts, ...inside]));
    }
    if (current.kind !== "when") return current;
    const { condition } = current;
    const implied = facts.flatMap((fact) =>
      fact.op === "or" && fact.args[0] === graph.not(condition) ? conjuncts(operands(fact)[1]) : [],
    );
    const inner = visit(current.inner, [...facts, ...implied]);
    return !condition.known && facts.includes(condition) ? inner : when(condition, inner);
  }

  return visit(effect, conjuncts(constraint));
}
