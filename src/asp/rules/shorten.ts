import { remember, unique, zip } from "../../support/collections.js";
import { normaliseRule, sameTerm } from "./normalise.js";
import {
  type Atom,
  atomsIn,
  type Body,
  comparison,
  definedBy,
  headTerms,
  mapTerms,
  outerVariables,
  type Predicate,
  premisesOf,
  type Rule,
} from "./rules.js";
import { arithmeticIn, renamer, variablesIn } from "./terms.js";

/** Two look-ups of a function at the same arguments are one. */
export function withoutRepeatedLookUps(rule: Rule): Rule[] {
  const lookUps = rule.body.filter(
    (literal): literal is Atom => literal.kind === "atom" && !literal.negated && literal.predicate.isFunction === true,
  );
  const agree = (a: Atom, b: Atom): boolean =>
    a.predicate === b.predicate && zip(a.args, b.args.slice(0, -1)).every(([x, y]) => sameTerm(x, y));
  const equations = lookUps.flatMap((later, i) => {
    const earlier = lookUps.slice(0, i).find((other) => agree(other, later));
    return zip(earlier?.args.slice(-1) ?? [], later.args.slice(-1)).map(([a, b]) => comparison(a, "=", b));
  });
  const merged = equations.length > 0 ? normaliseRule({ ...rule, body: [...rule.body, ...equations] }) : rule;
  return merged ? [merged] : [];
}

/**
 * Puts the body of a predicate's only rule in the place of its only use. That must not widen a join, so the body has
 * no variables of its own, and at most one literal that is not known.
 */
export function withSingleUsesInlined(rules: readonly Rule[], outputs: readonly Predicate[]): readonly Rule[] {
  const definitions = new Map<Predicate | undefined, Rule[]>();
  const uses = new Map<Predicate, Rule[]>();
  for (const rule of rules) {
    remember(definitions, definedBy(rule), () => []).push(rule);
    for (const { predicate } of atomsIn(premisesOf(rule))) remember(uses, predicate, () => []).push(rule);
  }

  const changed = new Map<Rule, Rule | undefined>();
  for (const [predicate, [user, ...otherUsers]] of uses) {
    const [definition, ...others] = definitions.get(predicate) ?? [];
    if (!user || !definition || user === definition || otherUsers.length + others.length > 0) continue;
    const use = user.body.find(
      (literal): literal is Atom => literal.kind === "atom" && literal.predicate === predicate && !literal.negated,
    );
    if (
      !use ||
      user.head.kind === "edge" ||
      outputs.includes(predicate) ||
      changed.has(user) ||
      changed.has(definition) ||
      !isNarrow(definition) ||
      use.args.flatMap(arithmeticIn).length > 0
    )
      continue;
    const rename = renamer();
    const unfolded: Body = [
      ...zip(use.args, headTerms(definition.head)).map(([arg, term]) => comparison(arg, "=", rename(term))),
      ...definition.body.map((literal) => mapTerms(literal, rename)),
    ];
    changed.set(
      user,
      normaliseRule({ ...user, body: user.body.flatMap((literal) => (literal === use ? unfolded : [literal])) }),
    );
    changed.set(definition, undefined);
  }
  return rules.flatMap((rule) => (changed.has(rule) ? changed.get(rule) : rule) ?? []);
}

function isNarrow({ head, body }: Rule): boolean {
  const visible = new Set(headTerms(head).flatMap(variablesIn));
  const isPlain =
    head.kind === "define" &&
    headTerms(head).flatMap(arithmeticIn).length === 0 &&
    body.every(({ kind }) => kind !== "aggregate");
  return (
    isPlain &&
    unique(outerVariables(body)).every((variable) => visible.has(variable)) &&
    atomsIn(body).filter(({ predicate }) => !predicate.facts).length <= 1
  );
}
