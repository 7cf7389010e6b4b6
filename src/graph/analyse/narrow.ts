import type { Unknown } from "../../core/core.js";
import type { Statement } from "../../core/statements.js";
import { ValueMap } from "../../core/value-map.js";
import { memoised, remember } from "../../support/collections.js";
import { at } from "../../support/invariant.js";
import type { Place } from "../../support/report/source.js";
import { linearForm } from "../linear-form.js";
import type { Node } from "../node.js";
import type { Form } from "../program.js";
import { ALL_INTS } from "../summary.js";
import type { Evidence } from "./bounds.js";
import { declaredBounds, twoValuesOf } from "./declared.js";
import { differenceBounds } from "./differences.js";
import type { DefinitionFacts, KeyBounds, UnknownAtKey } from "./facts.js";
import { Instances, type VariableAt } from "./instances.js";
import { type LinearConstraint, withoutLearnt } from "./linear-constraints.js";
import { type Inequality, propagate } from "./propagate.js";

export interface Narrowing extends Evidence {
  /** What is left of each constraint, once the bounds are enforced. */
  readonly remainders: ReadonlyMap<Statement, Node>;
  readonly contradiction?: Place;
}

/** Propagates the bounds of integer unknowns through all linear constraints that hold in every solution. */
export function narrow(forms: ReadonlyMap<Statement, Form>, facts: DefinitionFacts): Narrowing {
  const declared = declaredBounds(facts);
  const variables = new Map<Unknown, ValueMap<KeyBounds>>();

  /** An unknown with two values is smaller as a switch than as a choice within bounds, so it is not narrowed. */
  const isNarrowable = (node: Node): boolean =>
    node.op === "read" &&
    at(node.args, 0).known &&
    facts.bounds.summaryOf(node).kind === "int" &&
    !twoValuesOf(node.declaration) &&
    declared(node.declaration.unknown) !== undefined;
  const hasNarrowable: (node: Node) => boolean = memoised(
    (node: Node) => !node.known && (isNarrowable(node) || node.args.some(hasNarrowable)),
  );
  /** Whether a variable is added in, with a known coefficient. */
  const isLinear: (node: Node) => boolean = memoised((node: Node) => {
    const hasKnown = (count: number): boolean => node.args.slice(0, count).some(({ known }) => known);
    const isOpen =
      ["add", "subtract", "negate"].includes(node.op) ||
      (node.op === "multiply" && hasKnown(2)) ||
      ((node.op === "if" || node.op === "sum") && hasKnown(1));
    return !node.known && (isNarrowable(node) || (isOpen && node.args.some(isLinear)));
  });

  function variablesOf(read: Node): VariableAt | undefined {
    if (read.op !== "read" || !isNarrowable(read)) return undefined;
    const { unknown } = read.declaration;
    const byKey = remember(variables, unknown, () => indexed(declared(unknown) ?? []));
    return (key) => byKey.get(key);
  }

  const instances = new Instances(facts, variablesOf);
  const origins = new Map<Inequality, Place>();

  /** Whether the bounds will say all that the constraint does, as they do if its one unknown part is a variable. */
  function learn(constraint: LinearConstraint, place: Place): boolean {
    const found = constraint.terms.some(([node]) => isLinear(node)) ? instances.of(constraint) : undefined;
    for (const inequality of found ?? []) origins.set(inequality, place);
    const parts = [...linearForm(constraint.terms).parts.keys()].filter(({ known }) => !known);
    return found !== undefined && parts.length === 1 && parts.every(isNarrowable);
  }

  const remainders = new Map<Statement, Node>();
  for (const [statement, { node }] of forms) {
    if (statement.kind !== "goal" || statement.goal.kind !== "constraint") continue;
    const learnAll = (all: readonly LinearConstraint[]): boolean =>
      all.map((constraint) => learn(constraint, statement.place)).every(Boolean);
    remainders.set(statement, withoutLearnt(facts.graph, node, hasNarrowable, learnAll));
  }

  const inequalities = [...origins.keys()];
  const outcome = propagate(inequalities);
  // Without a solution, any bounds are right. The narrowest leave the least to ground.
  const tighten = (bounds: KeyBounds): KeyBounds =>
    "violated" in outcome ? { ...bounds, high: bounds.low } : { ...bounds, ...outcome.tightened.get(bounds) };
  const changes = (bounds: KeyBounds): boolean => "violated" in outcome || outcome.tightened.has(bounds);
  const narrowed = [...variables.keys()].flatMap((unknown) => {
    const keys = declared(unknown) ?? [];
    return keys.some(changes) ? [[unknown, keys.map(tighten)] as const] : [];
  });

  const gaps = differenceBounds(inequalities);
  const variableAt = ({ unknown, key }: UnknownAtKey) => variables.get(unknown)?.get(key);
  return {
    remainders,
    contradiction: "violated" in outcome ? origins.get(outcome.violated) : undefined,
    declared,
    narrowed: new Map(narrowed),
    ofDifference:
      gaps &&
      ((minuend, subtrahend) => {
        const [a, b] = [variableAt(minuend), variableAt(subtrahend)];
        return a && b ? gaps(a, b) : ALL_INTS;
      }),
  };
}

function indexed(keys: readonly KeyBounds[]): ValueMap<KeyBounds> {
  const byKey = new ValueMap<KeyBounds>();
  for (const bounds of keys) byKey.set(bounds.key, bounds);
  return byKey;
}
