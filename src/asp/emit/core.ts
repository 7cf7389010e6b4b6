import type { DefinitionFacts } from "../../graph/analyse/facts.js";
import { signatureOf } from "../../graph/guards.js";
import { repetitionCheck } from "../../graph/repetition.js";
import type { DefinitionPlan } from "../../graph/represent/plan.js";
import { remember } from "../../support/collections.js";
import { Draft } from "../representations/draft.js";
import { OverApproximation } from "../rules/over-approximation.js";
import { valueTerm } from "../rules/terms.js";
import { auxiliary, hasAuxiliary, onceInScope } from "./auxiliaries.js";
import { assume, test, when } from "./conditions.js";
import { Context } from "./context.js";
import { digits } from "./digits.js";
import type { Emitter, Questions } from "./emitter.js";
import { knownMembers, knownTest, knownValue, knownValues, noteOrdering } from "./known.js";
import { each, including, members } from "./members.js";
import { lowerBounds, orderLiterals } from "./order.js";
import { scopeFor } from "./scopes.js";
import { cases, joining, match, operand, value } from "./values.js";

const QUESTIONS: Questions = {
  ...{ value, operand, cases, joining, match },
  ...{ when, test, assume },
  ...{ members, each, including },
  ...{ orderLiterals, lowerBounds, digits },
  ...{ knownValue, knownValues, knownTest, knownMembers },
  ...{ auxiliary, onceInScope, hasAuxiliary, noteOrdering },
};

/** An emitter with an empty draft. */
export function coreEmitter(facts: DefinitionFacts, { nodes, ofUnknown }: DefinitionPlan): Emitter {
  const draft = new Draft(facts.unknowns, ofUnknown);
  const approximation = new OverApproximation(draft.builder);
  const scopes = new Map<string, Context>();
  let serial = 0;

  const emitter: Emitter = {
    ...QUESTIONS,
    graph: facts.graph,
    facts,
    nodes,
    draft,
    builder: draft.builder,
    get root() {
      return root;
    },
    predicates: new Map(),
    made: new Map(),
    uniqueTerm: () => valueTerm(++serial),
    scopeOf: (binders, guards = []) =>
      remember(scopes, `${binders.map(({ id }) => id)} ${signatureOf(guards)}`, () => scopeFor(binders, guards, root)),
    overApproximation: (body, node) =>
      facts.cycles.isOnCycle(node) ? approximation.ofRecursive(body) : approximation.of(body),
    isRepeated: repetitionCheck(),
  };
  const root = new Context(emitter);
  return emitter;
}
