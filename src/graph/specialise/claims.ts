import { mayLackValues } from "../../core/evaluate/ranges.js";
import { remember } from "../../support/collections.js";
import { type Effect, EffectNodes, each, PURE, sequence, targetsOf, when } from "../effects.js";
import type { Graph } from "../graph.js";
import { isRecursion } from "../node.js";
import type { Form } from "../program.js";
import type { Result } from "./calls.js";
import { Decline } from "./decline.js";

/**
 * A claim is the constraint `it fails | ~it`, which cannot fail itself. Its `effect` keeps the failures, since they
 * say which hazards are reached.
 */
export function refutationOf(graph: Graph, { node, effect }: Result): Form {
  const effects = new EffectNodes(graph);
  const fails = effects.fails(effect);
  for (const target of targetsOf(effect)) {
    if (isRecursion(target)) throw new Decline("the rules of a recursion forbid its failures");
    // A loop asks for keys at all its elements, even at those after one that fails.
    if (fails !== graph.false && mayLackValues(graph.calls.evaluator, target))
      throw new Decline("a key that is never read could rule out a counterexample");
  }
  const refuted = graph.or(fails, graph.not(node));
  return {
    node: refuted === graph.nothing ? graph.true : refuted,
    effect,
    effectInSolutions: demandsUntilFailure(graph, effects, effect),
  };
}

/** Only the demands, each under the condition that no step before it has failed. After that, its key may have no value. */
function demandsUntilFailure(graph: Graph, effects: EffectNodes, root: Effect): Effect {
  const visited = new Map<Effect, Effect>();
  const visit = (effect: Effect): Effect =>
    remember(visited, effect, () => {
      if (targetsOf(effect).length === 0) return PURE;
      if (effect.kind === "when") return when(effect.condition, visit(effect.inner));
      if (effect.kind === "each") return each(effect.binder, visit(effect.inner));
      if (effect.kind !== "sequence") return effect;
      return effect.steps.reduceRight(
        (later, step) => sequence([visit(step), when(graph.not(effects.fails(step)), later)]),
        PURE,
      );
    });
  return visit(root);
}
