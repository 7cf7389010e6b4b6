import type { Unknown } from "../../core/core.js";
import { type Effect, EffectNodes, targetsOf } from "../../graph/effects.js";
import { type Declaration, isRecursion, type Node, type Recursion } from "../../graph/node.js";
import { at } from "../../support/invariant.js";
import { atom } from "../rules/rules.js";
import { clausesForbidding } from "./clauses.js";
import { assume, conjunction } from "./conditions.js";
import type { Context, Translation, Valued } from "./context.js";
import { Hazards } from "./hazards.js";
import { each, element, members } from "./members.js";
import { defineResults, demandCall, insideCall } from "./recursions.js";
import { cases } from "./values.js";

/** The rules of specialised statements, and of the recursions that they call. */
export class OptimisedStatements {
  private readonly effects: EffectNodes;
  private readonly hazards: Hazards;
  private readonly recursions = new Map<Recursion, Context>();
  private readonly root: Context;

  constructor(private readonly translation: Translation) {
    this.effects = new EffectNodes(translation.graph);
    this.hazards = new Hazards(this.effects);
    this.root = translation.root;
  }

  declare({ unknown, key, range }: Declaration): void {
    const { builder, atomsOf } = this.translation;
    const atoms = atomsOf(unknown);
    for (const keys of each(key, this.root)) {
      const term = at(keys.termsOf([key]), 0);
      if (unknown.domain) builder.define(atoms.inDomain(term), keys.body);
      const option = element(range, keys.betweenBraces(), "V");
      atoms.choose({ term, body: keys.body }, { term: option.term, body: option.context.body });
    }
    if (!unknown.permutation) return;
    const { term, context } = element(range, this.root, "V");
    atoms.requireOnto({ term, body: context.body });
  }

  /** Extends the domains that evaluation decides. Returns the recursions that no earlier statement has called. */
  demand(effect: Effect, assumed: Effect | undefined, context = this.root, caller?: Recursion): Recursion[] {
    const { builder, atomsOf } = this.translation;
    const targets = targetsOf(effect);
    for (const target of targets) {
      if (isRecursion(target))
        for (const key of members(this.effects.demanded(effect, target), context)) demandCall(target, key, caller);
      else if (assumed)
        for (const key of this.keysOf(assumed, target, context))
          builder.define(atomsOf(target).inDomain(key.term), key.context.body);
    }
    return targets.filter(isRecursion).flatMap((recursion) => {
      if (this.recursions.has(recursion)) return [];
      const inside = insideCall(recursion, this.translation);
      this.recursions.set(recursion, inside);
      // The result of a call that fails could send a later recursion on for ever.
      defineResults(recursion, assume(this.effects.survivesInPart(recursion.effect), true, recursion.body, inside));
      return [recursion, ...this.demand(recursion.effect, recursion.effect, inside, recursion)];
    });
  }

  checkHazards(effect: Effect, recursions: readonly Recursion[]): void {
    this.hazards.check(effect, this.root);
    for (const recursion of recursions) this.hazards.check(recursion.effect, insideCall(recursion, this.translation));
  }

  forbidFailures(effect: Effect | undefined, recursions: readonly Recursion[]): void {
    if (effect) this.forbidFailure(effect, this.root);
    for (const recursion of recursions) this.forbidFailure(recursion.effect, insideCall(recursion, this.translation));
  }

  show(name: string, node: Node): void {
    const { builder } = this.translation;
    const shown = { name: `shown_${name}`, arity: 1 };
    builder.outputs.set(shown, { kind: node.lazy ? "elements" : "value", name });
    for (const { term, context } of (node.lazy ? members : cases)(node, this.root))
      builder.define(atom(shown, [term]), context.body);
  }

  private keysOf(effect: Effect, unknown: Unknown, context: Context): Valued[] {
    return members(this.effects.demanded(effect, unknown), context, "K");
  }

  /** Most guards that bounds could not clear are cleared by the data. */
  private forbidFailure(effect: Effect, context: Context): void {
    const clauses = clausesForbidding(
      { node: this.effects.fails(effect), holds: true },
      context,
      context.binders().map(({ id }) => `each ${id}`),
    );
    for (const { parts, context: inner } of clauses.filter((clause) =>
      context.builder.isPossible(clause.context.body),
    )) {
      for (const { body } of conjunction(parts, inner))
        if (context.builder.isPossible(body)) context.builder.forbid(body);
    }
  }
}
