import type { Statement } from "../../core/statements.js";
import type { Place } from "../../support/report/source.js";
import { type Effect, type EffectNodes, targetsOf } from "../effects.js";
import { isRecursion, type Node, type Recursion } from "../node.js";
import type { Form } from "../program.js";
import type { Definition } from "./facts.js";

export interface Definitions {
  readonly all: readonly Definition[];
  /** For each statement, the recursions that it calls and that no earlier statement does. */
  readonly recursions: ReadonlyMap<Statement, readonly Recursion[]>;
}

/** Collects the declarations, and turns the demands among the effects into sets of keys. */
export function definitionsOf(forms: ReadonlyMap<Statement, Form>, effects: EffectNodes): Definitions {
  const all: Definition[] = [];
  const seen = new Set<Recursion>();

  function demand(place: Place, effect: Effect, inSolutions: Effect | undefined, caller?: Recursion): Recursion[] {
    const targets = targetsOf(effect);
    for (const target of targets) {
      if (isRecursion(target))
        all.push({ kind: "calls", place, callee: target, keys: effects.demanded(effect, target), caller });
      else if (inSolutions)
        all.push({ kind: "keys", place, unknown: target, keys: effects.demanded(inSolutions, target), caller });
    }
    return targets.filter(isRecursion).flatMap((recursion) => {
      if (seen.has(recursion)) return [];
      seen.add(recursion);
      all.push({ kind: "results", place, recursion, succeeds: effects.succeedsInPart(recursion.effect) });
      return [recursion, ...demand(place, recursion.effect, recursion.effect, recursion)];
    });
  }

  const recursions = new Map<Statement, readonly Recursion[]>();
  for (const [statement, { declaration, effect, effectInSolutions }] of forms) {
    if (declaration) all.push({ kind: "choice", place: statement.place, declaration });
    recursions.set(statement, demand(statement.place, effect, effectInSolutions));
  }
  return { all, recursions };
}

/** The nodes that the rules of a definition are written from. */
export function nodesOf(definition: Definition): Node[] {
  if (definition.kind === "choice") return [definition.declaration.key.source, definition.declaration.range];
  return definition.kind === "results" ? [definition.succeeds, definition.recursion.body] : [definition.keys];
}
