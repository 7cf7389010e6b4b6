import { unique } from "../support/collections.js";
import { at } from "../support/invariant.js";
import { MAX_INT } from "../support/limits.js";
import { reject } from "../support/report/diagnostic.js";
import { inContexts } from "./contexts.js";
import { overflowGuards } from "./overflow.js";
import {
  type Aggregate,
  atom,
  comparison,
  derivation,
  globalVariablesOf,
  type Literal,
  type Part,
  type Rule,
  termsOf,
} from "./rules.js";
import { fresh, namesIn, number, operation, symbol, type Term, variable } from "./terms.js";

/**
 * In DLV, no bound holds for the `#min` or `#max` of an empty set. Clingo gives `#sup` and `#inf` there, so this adds a
 * bound that excludes them.
 */
export function withPartialExtremes(rule: Rule): Rule {
  const body = rule.body.flatMap((literal): Literal[] => {
    if (literal.kind !== "aggregate" || !["#min", "#max"].includes(literal.name)) return [literal];
    const { name, bounds, negated, place } = literal;
    if (bounds.some((bound) => bound.name.startsWith(name === "#min" ? "<" : ">"))) return [literal];
    const nonEmpty: Part = {
      kind: "bound",
      name: "!=",
      args: [symbol(name === "#min" ? "#sup" : "#inf", [], place)],
      place,
    };
    if (bounds.length < 2) return [{ ...literal, bounds: [...bounds, nonEmpty] }];
    if (negated)
      reject("under `not`, these two bounds must enclose the aggregate", place, { hint: "as in `1 < #min{…} < 9`" });
    return [literal, { ...literal, bounds: [nonEmpty] }];
  });
  return { ...rule, body };
}

const isProduct = (literal: Literal): literal is Aggregate => literal.kind === "aggregate" && literal.name === "#times";

/**
 * Clingo has no `#times`. Auxiliary rules multiply the factors in order, and the bounds go on a `#sum` whose only
 * element is that product.
 */
export function withProducts(rules: readonly Rule[]): Rule[] {
  let uses = 0;
  return rules.flatMap((rule) => {
    if (!rule.body.some(isProduct)) return rule;
    const [added, globals] = [[] as Rule[], globalVariablesOf(rule)];
    const changed = inContexts(rule, (premise, context) => {
      if (!isProduct(premise)) return [premise];
      const { elements, place } = premise;
      const use = ++uses;
      const auxiliary = (role: string, ...args: Term[]): Part => atom(`_${role}'${use}`, args, place);
      const shared = unique(namesIn(termsOf([{ ...premise, bounds: [] }]))).filter((name) => globals.has(name));
      const group = symbol(
        "group",
        shared.map((name) => variable(name, place)),
        place,
      );
      added.push(
        context.rule({ head: auxiliary("factor", group, symbol("#inf", [], place), number(1, place)), condition: [] }),
        ...elements.map(({ head: { args }, condition }) =>
          context.rule({ head: auxiliary("factor", group, symbol("tuple", args, place), at(args, 0)), condition }),
        ),
        ...productRules(auxiliary, rule),
      );
      const product = fresh(place);
      const whole = { head: { kind: "tuple", name: "", args: [product], place }, condition: [] } as const;
      return [auxiliary("product", group, product), { ...premise, name: "#sum", elements: [whole] }];
    });
    return [changed, ...added];
  });
}

function productRules(auxiliary: (role: string, ...args: Term[]) => Part, { place }: Rule): Rule[] {
  const [group, a, b, c, factor, partialProduct] = [
    fresh(place),
    fresh(place),
    fresh(place),
    fresh(place),
    fresh(place),
    fresh(place),
  ];
  const has = (key: Term): Part => auxiliary("factor", group, key, fresh(place));
  const not = (part: Part): Part => ({ ...part, negated: true });
  const next = operation("*", [partialProduct, factor], place);
  return [
    derivation(auxiliary("earlier", group, a, b), [has(a), has(b), comparison(a, "<", b)]),
    derivation(auxiliary("apart", group, a, c), [auxiliary("earlier", group, a, b), auxiliary("earlier", group, b, c)]),
    derivation(auxiliary("partial", group, a, number(1, place)), [
      has(a),
      comparison(a, "=", symbol("#inf", [], place)),
    ]),
    derivation(auxiliary("partial", group, b, next), [
      auxiliary("partial", group, a, partialProduct),
      auxiliary("earlier", group, a, b),
      not(auxiliary("apart", group, a, b)),
      auxiliary("factor", group, b, factor),
      ...overflowGuards(next, [-MAX_INT, MAX_INT]),
    ]),
    derivation(auxiliary("product", group, partialProduct), [
      auxiliary("partial", group, a, partialProduct),
      not(auxiliary("earlier", group, a, fresh(place))),
    ]),
  ];
}
