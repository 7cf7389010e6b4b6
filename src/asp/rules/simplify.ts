import { remember } from "../../support/collections.js";
import { reachable } from "../../support/graph.js";
import { allOf } from "./normalise.js";
import {
  atomsIn,
  type Body,
  definedBy,
  forbidding,
  holds,
  type Literal,
  type Predicate,
  positivePredicates,
  premisesOf,
  type Rule,
} from "./rules.js";
import { withoutRepeatedLookUps, withSingleUsesInlined } from "./shorten.js";

/** Keeps the rules that a constraint, a choice, an objective or an output depends on. */
export function withoutUnused(rules: readonly Rule[], outputs: Iterable<Predicate>): Rule[] {
  const definitions = new Map<Predicate | undefined, Rule[]>();
  for (const rule of rules)
    remember(definitions, rule.head.kind === "define" ? definedBy(rule) : undefined, () => []).push(rule);
  const used = reachable([undefined, ...outputs], (predicate) =>
    (definitions.get(predicate) ?? []).flatMap((rule) => atomsIn(premisesOf(rule)).map((used) => used.predicate)),
  );
  return rules.filter((rule) => rule.head.kind !== "define" || used.has(definedBy(rule)));
}

/** Removes what needs an atom that nothing derives. Clingo would warn of each. */
function withoutUnderivable(rules: readonly Rule[]): Rule[] {
  const derivable = derivablePredicates(rules);
  const prune = (body: Body): Body | undefined => allOf(body, pruneLiteral);

  function pruneLiteral(literal: Literal): Body | undefined {
    if (literal.kind === "atom" && !derivable(literal.predicate)) return literal.negated ? [] : undefined;
    if (literal.kind !== "aggregate") return [literal];
    const elements = literal.elements.flatMap(({ terms, condition }) => {
      const rest = prune(condition);
      return rest ? { terms, condition: rest } : [];
    });
    const { bound, relation } = literal;
    if (elements.length > 0 || bound.kind !== "value") return [{ ...literal, elements }];
    return holds(-Number(bound.value), relation) ? [] : undefined;
  }

  return rules.flatMap(({ head, body: full, origin }): Rule[] => {
    const body = prune(full);
    if (!body) return [];
    if (head.kind !== "choose") return [{ head, body, origin }];
    const condition = prune(head.condition);
    return condition
      ? [{ head: { ...head, condition }, body, origin }]
      : head.exactlyOne
        ? [forbidding(body, origin)]
        : [];
  });
}

function derivablePredicates(rules: readonly Rule[]): (predicate: Predicate) => boolean {
  const derived = new Set<Predicate | undefined>();
  const derivable = (predicate: Predicate): boolean =>
    predicate.facts ? predicate.facts.length > 0 : derived.has(predicate);
  const users = new Map<Predicate | undefined, Rule[]>();
  for (const rule of rules)
    for (const used of positivePredicates(premisesOf(rule))) remember(users, used, () => []).push(rule);
  const pending = [...rules];
  for (const rule of pending) {
    if (derived.has(definedBy(rule)) || !positivePredicates(premisesOf(rule)).every(derivable)) continue;
    derived.add(definedBy(rule));
    for (const user of users.get(definedBy(rule)) ?? []) pending.push(user);
  }
  return derivable;
}

export function withoutDeadRules(rules: readonly Rule[], outputs: readonly Predicate[]): Rule[] {
  const fewer = withoutUnused(withoutUnderivable(rules), outputs);
  return fewer.length < rules.length ? withoutDeadRules(fewer, outputs) : fewer;
}

export function simplify(rules: readonly Rule[], outputs: readonly Predicate[]): readonly Rule[] {
  const fewer = withSingleUsesInlined(withoutDeadRules(rules.flatMap(withoutRepeatedLookUps), outputs), outputs);
  return fewer.length < rules.length ? simplify(fewer, outputs) : fewer;
}
