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
  globalsOf,
  type Literal,
  type Part,
  type Rule,
  termsOf,
} from "./rules.js";
import { fresh, namesIn, number, operation, symbol, type Term, variable } from "./terms.js";

/** In DLV, no bound holds of the `#min` or `#max` of nothing. In clingo, those are `#sup` and `#inf`. */
export function withPartialExtremes(rule: Rule): Rule {
  const body = rule.body.flatMap((literal): Literal[] => {
    if (literal.kind !== "aggregate" || !["#min", "#max"].includes(literal.name)) return [literal];
    const { name, bounds, negated, place } = literal;
    if (bounds.some((bound) => bound.name.startsWith(name === "#min" ? "<" : ">"))) return [literal];
    const some: Part = {
      kind: "bound",
      name: "!=",
      args: [symbol(name === "#min" ? "#sup" : "#inf", [], place)],
      place,
    };
    if (bounds.length < 2) return [{ ...literal, bounds: [...bounds, some] }];
    if (negated)
      reject("under `not`, these two bounds must enclose the aggregate", place, { hint: "as in `1 < #min{…} < 9`" });
    return [literal, { ...literal, bounds: [some] }];
  });
  return { ...rule, body };
}

const isProduct = (literal: Literal): literal is Aggregate => literal.kind === "aggregate" && literal.name === "#times";

/** Clingo has no `#times`. The factors are multiplied in order, and a sum of that one product takes the bounds. */
export function withProducts(rules: readonly Rule[]): Rule[] {
  let uses = 0;
  return rules.flatMap((rule) => {
    if (!rule.body.some(isProduct)) return rule;
    const [added, globals] = [[] as Rule[], globalsOf(rule)];
    const changed = inContexts(rule, (premise, context) => {
      if (!isProduct(premise)) return [premise];
      const { elements, place } = premise;
      const use = ++uses;
      const own = (role: string, ...args: Term[]): Part => atom(`_${role}'${use}`, args, place);
      const shared = unique(namesIn(termsOf([{ ...premise, bounds: [] }]))).filter((name) => globals.has(name));
      const group = symbol(
        "group",
        shared.map((name) => variable(name, place)),
        place,
      );
      added.push(
        context.rule({ head: own("factor", group, symbol("#inf", [], place), number(1, place)), condition: [] }),
        ...elements.map(({ head: { args }, condition }) =>
          context.rule({ head: own("factor", group, symbol("tuple", args, place), at(args, 0)), condition }),
        ),
        ...multiplying(own, rule),
      );
      const product = fresh(place);
      const whole = { head: { kind: "tuple", name: "", args: [product], place }, condition: [] } as const;
      return [own("product", group, product), { ...premise, name: "#sum", elements: [whole] }];
    });
    return [changed, ...added];
  });
}

function multiplying(own: (role: string, ...args: Term[]) => Part, { place }: Rule): Rule[] {
  const [group, a, b, c, factor, sofar] = [
    fresh(place),
    fresh(place),
    fresh(place),
    fresh(place),
    fresh(place),
    fresh(place),
  ];
  const has = (key: Term): Part => own("factor", group, key, fresh(place));
  const not = (part: Part): Part => ({ ...part, negated: true });
  const next = operation("*", [sofar, factor], place);
  return [
    derivation(own("earlier", group, a, b), [has(a), has(b), comparison(a, "<", b)]),
    derivation(own("apart", group, a, c), [own("earlier", group, a, b), own("earlier", group, b, c)]),
    derivation(own("partial", group, a, number(1, place)), [has(a), comparison(a, "=", symbol("#inf", [], place))]),
    derivation(own("partial", group, b, next), [
      own("partial", group, a, sofar),
      own("earlier", group, a, b),
      not(own("apart", group, a, b)),
      own("factor", group, b, factor),
      ...overflowGuards(next, [-MAX_INT, MAX_INT]),
    ]),
    derivation(own("product", group, sofar), [
      own("partial", group, a, sofar),
      not(own("earlier", group, a, fresh(place))),
    ]),
  ];
}
