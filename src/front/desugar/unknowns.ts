import { freeVariables } from "../../core/analysis.js";
import {
  constant,
  global,
  ifThenElse,
  lambda,
  local,
  NO_ELEMENTS,
  primitive,
  reference,
  tuple,
  variable,
} from "../../core/build.js";
import type { Expr, Unknown } from "../../core/core.js";
import { setOf, UNIT } from "../../core/value.js";
import { times } from "../../support/collections.js";
import { at, defined } from "../../support/invariant.js";
import type * as Surface from "../syntax/tree.js";
import { namesBoundBy } from "../syntax/tree.js";
import type { Typed } from "../types/typecheck.js";
import type { ExpressionDesugarer } from "./expressions.js";

type Family = Surface.Domain & { kind: "family" };
type DomainAndRange = Pick<Unknown, "domain" | "range">;

export function desugarUnknown(declaration: Surface.Unknown, typed: Typed, desugarer: ExpressionDesugarer): Unknown {
  const { name, place, domain, choice } = declaration;
  /** Makes the set a global, so that it is evaluated once and not for each key. */
  const asGlobal = (role: string, set: Expr): Expr =>
    set.kind === "global" ? set : reference(global(`${name.text}_${role}`, () => set));
  const forAnyKey = (set: Expr): Expr => lambda([variable("key")], set);
  const rangeSet = (): Expr =>
    choice.kind === "proposition" ? constant(setOf([false, true])) : desugarer.expr(choice.range);
  const boundName = (parameter: Surface.Name): Surface.Name => defined(typed.referents.get(parameter));
  const meaningOf = (bound: Surface.Name): Expr => defined(desugarer.coreOfName.get(bound));

  function familySets({ parameters, qualifiers }: Family): DomainAndRange {
    const pattern: Surface.Pattern =
      parameters.length === 1 ? at(parameters, 0) : { kind: "tuple", items: parameters, place };
    const keyOf = (): Expr => desugarer.patternAsValue(pattern, boundName);
    const keys = asGlobal(
      "domain",
      desugarer.comprehension(qualifiers, () => primitive("set", [keyOf()])),
    );
    if (freeVariables(rangeSet()).length === 0)
      return { domain: keys, range: forAnyKey(asGlobal("range", rangeSet())) };

    const key = variable("key");
    const direct = desugarer.matching(pattern, key, () => {
      for (const parameter of namesBoundBy(pattern))
        desugarer.coreOfName.set(boundName(parameter), meaningOf(parameter));
      return rangeSet();
    });
    if (freeVariables(direct).every((free) => free === key)) return { domain: keys, range: lambda([key], direct) };
    // The range mentions a qualifier's variable that is no parameter, so the qualifiers must run again.
    const searched = desugarer.matching(pattern, key, () => rangeAfter(qualifiers, namesBoundBy(pattern)));
    return { domain: keys, range: lambda([key], searched) };
  }

  /** Each parameter is tested as soon as it is bound, so that one key does not cost a walk through the whole domain. */
  function rangeAfter([first, ...rest]: readonly Surface.Qualifier[], parameters: readonly Surface.Name[]): Expr {
    if (!first) return rangeSet();
    const bound = first.kind === "guard" ? [] : namesBoundBy(first.pattern);
    const agrees = (parameter: Surface.Name): Expr =>
      primitive("equal", [meaningOf(boundName(parameter)), meaningOf(parameter)]);
    return desugarer.comprehension([first], () =>
      parameters
        .filter((parameter) => bound.includes(boundName(parameter)))
        .reduceRight(
          (inner, parameter) => ifThenElse(agrees(parameter), inner, NO_ELEMENTS),
          rangeAfter(rest, parameters),
        ),
    );
  }

  function sets(): DomainAndRange {
    if (domain.kind === "family") return familySets(domain);
    const set = asGlobal("range", rangeSet());
    const range = forAnyKey(set);
    if (domain.kind === "implicit") return { range };
    if (domain.kind === "none") return { range, domain: constant(setOf([UNIT])) };
    const keys =
      domain.kind === "set" ? desugarer.expr(domain.set) : primitive("range", [constant(1), primitive("count", [set])]);
    return { range, domain: asGlobal("domain", keys) };
  }

  const arity =
    domain.kind === "none"
      ? 0
      : domain.kind === "implicit"
        ? domain.arity
        : domain.kind === "family"
          ? domain.parameters.length
          : 1;
  return { name: name.text, place, arity, choice: choice.kind, permutation: domain.kind === "positions", ...sets() };
}

/** The expression that an unknown's name stands for: a read of its value, under a lambda if it takes arguments. */
export function readerOf(unknown: Unknown): Expr {
  const parameters = times(unknown.arity, () => variable("x"));
  const read: Expr = {
    kind: "read",
    unknown,
    key: unknown.arity === 1 ? local(at(parameters, 0)) : tuple(parameters.map(local)),
  };
  return unknown.arity === 0 ? read : lambda(parameters, read, unknown.name);
}
