import { statesClaim } from "../../core/statements.js";
import type { DefinitionFacts, Facts } from "../../graph/analyse/facts.js";
import type { DefinitionPlan, Plan } from "../../graph/represent/plan.js";
import { PlainStatements } from "../plain/statements.js";
import type { Draft } from "../representations/draft.js";
import { coreEmitter } from "./core.js";
import { emitDefinition } from "./definitions.js";
import type { Emitter } from "./emitter.js";
import { emitStatement } from "./statements.js";

/** Writes the rules that the plan calls for. */
export function emit(facts: Facts, plan: Plan): Draft {
  const { builder, draft, root } = emitDefinitions(facts, plan);
  if (facts.contradiction) builder.within(facts.contradiction, () => builder.forbid([]));
  for (const planned of plan.statements) builder.within(planned.statement.place, () => emitStatement(planned, root));
  return draft;
}

/**
 * Writes the rules that all atoms of unknowns and recursions come from. Off a cycle, each gets its rules before its
 * uses.
 */
export function emitDefinitions(facts: DefinitionFacts, plan: DefinitionPlan): Emitter {
  const emitter = coreEmitter(facts, plan);
  const { builder, draft, root } = emitter;
  if (facts.plain.length > 0) {
    draft.encodings.add("plain fallback");
    // A claim comes here with the recursions that the Graph would take from a constraint.
    new PlainStatements(draft, true, undefined, facts.plain.some(statesClaim)).translateAll(facts.plain);
  }
  for (const definition of facts.definitions) builder.within(definition.place, () => emitDefinition(definition, root));
  return emitter;
}
