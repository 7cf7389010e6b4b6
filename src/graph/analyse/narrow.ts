import type { Unknown, UnknownAtKey } from "../../core/core.js";
import { ALL_INTS } from "../../core/intervals.js";
import { type Statement, statesRequirement } from "../../core/statements.js";
import { memoised } from "../../support/collections.js";
import type { Place } from "../../support/report/source.js";
import { linearForm } from "../linear-form.js";
import type { Node } from "../node.js";
import type { Form } from "../program.js";
import type { Evidence } from "./bounds.js";
import type { Scratch } from "./candidates.js";
import { differenceBounds } from "./differences.js";
import type { DefinitionFacts, KeyBounds } from "./facts.js";
import { groundConstraint } from "./instances.js";
import { type LinearConstraint, withoutLearnt } from "./linear-constraints.js";
import { type Inequality, type Propagated, propagate } from "./propagate.js";
import { type Extent, mayTighten } from "./slack.js";
import { Variables } from "./variables.js";

export interface Narrowing extends Evidence {
  /** What is left of each constraint, once the bounds are enforced. */
  readonly remainders: ReadonlyMap<Statement, Node>;
  readonly contradiction?: Place;
}

/** Each round adds the constraints that the round before has left with too little slack. */
const MAX_ROUNDS = 10;

/** Propagates the bounds of integer unknowns through all linear constraints that hold in every solution. */
export function narrow(forms: ReadonlyMap<Statement, Form>, facts: DefinitionFacts, scratch: () => Scratch): Narrowing {
  const variables = new Variables(facts);
  const origins = new Map<Inequality, Place>();
  const waiting = new Map<LinearConstraint, Place>();

  function ground(constraint: LinearConstraint, place: Place): boolean {
    const instances = groundConstraint(constraint, variables, facts, scratch);
    for (const inequality of instances ?? []) origins.set(inequality, place);
    return instances !== undefined;
  }

  /** Whether the bounds will say all that the constraint does, as they do if its one unknown part is a variable. */
  function learn(constraint: LinearConstraint, place: Place): boolean {
    if (!constraint.terms.some(([node]) => variables.occurLinearlyIn(node))) return false;
    const parts = [...linearForm(constraint.terms).parts].filter(([{ known }]) => !known);
    const areVariables = parts.every(([part]) => variables.includes(part));
    if (areVariables && parts.length === 1) return ground(constraint, place);
    // A difference bounds other differences, even where it tightens no variable.
    if (areVariables && String(parts.map(([, by]) => by).sort()) === "-1,1") ground(constraint, place);
    else waiting.set(constraint, place);
    return false;
  }

  const remainders = new Map<Statement, Node>();
  for (const [statement, { node }] of forms) {
    if (!statesRequirement(statement)) continue;
    const learnAll = (all: readonly LinearConstraint[]): boolean =>
      all.map((constraint) => learn(constraint, statement.place)).every(Boolean);
    remainders.set(statement, withoutLearnt(facts.graph, node, variables.occurIn, learnAll));
  }

  let outcome = propagate([...origins.keys()]);
  for (let round = 0; round < MAX_ROUNDS && "tightened" in outcome; round++) {
    const extentOf = extentsAfter(outcome, variables);
    const tight = [...waiting].filter(([constraint]) => mayTighten(constraint, facts.bounds, extentOf));
    if (tight.length === 0) break;
    for (const [constraint, place] of tight) {
      waiting.delete(constraint);
      ground(constraint, place);
    }
    outcome = propagate([...origins.keys()]);
  }

  return {
    remainders,
    contradiction: "violated" in outcome ? origins.get(outcome.violated) : undefined,
    declared: variables.declared,
    narrowed: narrowedUnknowns(outcome, variables),
    ofDifference: differencesAmong([...origins.keys()], variables),
  };
}

function boundsAfter(outcome: Propagated, declared: KeyBounds): KeyBounds {
  // Without a solution, any bounds are right. The narrowest leave the least to ground.
  if ("violated" in outcome) return { ...declared, high: declared.low };
  return outcome.tightened.has(declared) ? { ...declared, ...outcome.tightened.get(declared) } : declared;
}

function narrowedUnknowns(outcome: Propagated, { byKey, declared }: Variables): Map<Unknown, KeyBounds[]> {
  return new Map(
    [...byKey.keys()].flatMap((unknown) => {
      const before = declared(unknown) ?? [];
      const after = before.map((bounds) => boundsAfter(outcome, bounds));
      return after.some((bounds, i) => bounds !== before[i]) ? [[unknown, after] as const] : [];
    }),
  );
}

function extentsAfter(outcome: Propagated, variables: Variables): (node: Node) => Extent | undefined {
  const extentOf = memoised((unknown: Unknown) =>
    (variables.declared(unknown) ?? [])
      .map((bounds) => boundsAfter(outcome, bounds))
      .reduce(
        (all, { low, high }) => ({
          low: Math.max(all.low, low),
          high: Math.min(all.high, high),
          width: Math.max(all.width, high - low),
        }),
        { ...ALL_INTS, width: 0 },
      ),
  );
  return (node) => (variables.includes(node) ? extentOf(node.declaration.unknown) : undefined);
}

function differencesAmong(inequalities: readonly Inequality[], { byKey }: Variables): Evidence["ofDifference"] {
  const between = differenceBounds(inequalities);
  if (!between) return undefined;
  const variableAt = ({ unknown, key }: UnknownAtKey) => byKey.get(unknown)?.get(key);
  return (minuend, subtrahend) => {
    const [a, b] = [variableAt(minuend), variableAt(subtrahend)];
    return a && b ? between(a, b) : ALL_INTS;
  };
}
