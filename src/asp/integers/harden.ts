import { at } from "../../support/invariant.js";
import { MAX_INT } from "../../support/limits.js";
import { type Body, comparison, headTerms, type Literal, mapTerms, type Rule, withHeadTerms } from "../rules/rules.js";
import {
  type Arithmetic,
  arithmetic,
  arithmeticIn,
  fresh,
  mapArithmetic,
  scaled,
  type Term,
  valueTerm,
  variablesIn,
} from "../rules/terms.js";
import { withSumsAccumulatedOnce } from "./accumulation.js";
import { withoutInferredIntervals } from "./inference.js";
import { withWalkableIntervals } from "./intervals.js";
import { hasOffset, isMatched, isMissolved, linearOf, numberOf, opaque, slopeOf, wrapsWhenExpanded } from "./linear.js";

// This folder owns what clingo can safely be given. Gringo rewrites, solves and walks terms in 32 bits, so it is not
// enough that they stay in range as they are written. The printers pass every rule through here.

/** The same rules, in a form that gringo's arithmetic leaves with their meaning. */
export const harden = (rules: readonly Rule[]): Rule[] => rules.flatMap(withSumsAccumulatedOnce).map(hardenRule);

function hardenRule({ head, body, origin }: Rule): Rule {
  const terms = headTerms(head);
  const outer = hardenScope([...body, ...terms.flatMap(divisionGuards)], []);
  const hardened = "atom" in head ? withHeadTerms(head, terms.map(unsolvable)) : head;
  return {
    head: hardened.kind === "choose" ? { ...hardened, condition: hardenScope(hardened.condition, outer) } : hardened,
    body: outer,
    origin,
  };
}

/** For a body, or for the condition of an element inside the body `outer`, which has been hardened. */
export function hardenScope(scope: Body, outer: Body): Body {
  const hardened = withoutInferredIntervals(withWalkableIntervals(scope, outer).flatMap(withSolvableTerms), outer);
  return hardened.map((literal) => {
    if (literal.kind !== "aggregate") return literal;
    const elements = literal.elements.map(({ terms, condition }) => ({
      terms,
      condition: hardenScope(condition, [...outer, ...hardened]),
    }));
    return { ...literal, elements };
  });
}

/** Gringo matches the terms of heads and negated atoms too, to see which rule depends on which. */
const unsolvable = (root: Term): Term =>
  mapArithmetic(root, (term) => (wrapsWhenExpanded(term) || isMissolved(term) ? opaque(term) : term));

const unexpanded = (root: Term): Term => mapArithmetic(root, (term) => (wrapsWhenExpanded(term) ? opaque(term) : term));

function withSolvableTerms(literal: Literal): Body {
  if (literal.kind === "aggregate") return [literal];
  if (!isMatched(literal)) return [mapTerms(literal, literal.kind === "atom" ? unsolvable : unexpanded)];
  const steps: Literal[] = [];
  const named = (name: string, value: Term): Term => {
    const variable = fresh(name);
    steps.push(comparison(variable, "=", value));
    return variable;
  };
  const solvable = mapTerms(literal, (root) => mapArithmetic(root, (term) => inSafeSteps(term, named)));
  return [...steps, solvable];
}

/**
 * Takes a term apart into steps that gringo solves correctly, so that a join can still go in either order:
 *
 *     p(60*(T-5))      becomes      Step = T-5, p(60*Step)
 *     p(9-X)           becomes      Minus = -X, p(Minus+9)
 */
function inSafeSteps(whole: Arithmetic, named: (name: string, value: Term) => Term): Term {
  if (!isMissolved(whole)) return unexpanded(whole);
  const withoutScaledOffsets = (term: Term): Term => {
    if (term.kind !== "arithmetic") return term;
    const step = (arg: Term): Term =>
      term.operator === "multiply" && arg.kind === "arithmetic" && hasOffset(arg)
        ? named("Step", inSafeSteps(arg, named))
        : withoutScaledOffsets(arg);
    return { ...term, args: term.args.map(step) };
  };
  const term = withoutScaledOffsets(whole) as Arithmetic;
  const offset = linearOf(term)?.constant ?? 0;
  // Without an offset, nothing would require `Minus` to be a number.
  if (slopeOf(term) !== -1 || offset === 0 || wrapsWhenExpanded(term)) return unsolvable(term);
  const minus = named("Minus", scaled(-1, at(variablesIn(term), 0)));
  return arithmetic(offset < 0 ? "subtract" : "add", minus, valueTerm(Math.abs(offset)));
}

/** An instance that evaluation never reaches can wrap around to -2147483648, and dividing that by -1 traps. */
function divisionGuards(root: Term): Body {
  return arithmeticIn(root).flatMap(({ operator, args: [dividend, divisor] }) =>
    (operator === "divide" || operator === "remainder") &&
    dividend &&
    divisor &&
    dividend.kind !== "value" &&
    (numberOf(divisor) ?? -1) === -1
      ? comparison(dividend, ">=", valueTerm(-MAX_INT))
      : [],
  );
}
