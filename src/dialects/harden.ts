import { hardenScope } from "../asp/integers/harden.js";
import { opaque } from "../asp/integers/linear.js";
import * as asp from "../asp/rules/rules.js";
import * as aspTerms from "../asp/rules/terms.js";
import { Data, loneTag, type Tag } from "../core/value.js";
import { remember } from "../support/collections.js";
import { at, defined } from "../support/invariant.js";
import { MAX_INT } from "../support/limits.js";
import type { Place } from "../support/report/source.js";
import type { Interval } from "./overflow.js";
import { comparison, isPositiveAtom, type Literal, mapElements, type Part, type Rule } from "./rules.js";
import { argsOf, evaluated, fresh, isRange, number, operation, symbol, type Term } from "./terms.js";

const OPERATORS = { "+": "add", "-": "subtract", "*": "multiply", "/": "divide", mod: "remainder" } as const;

/**
 * Passes the comparisons of a lowered rule through `asp/integers`. After flattening, they hold all the arithmetic that
 * gringo may solve for a variable.
 */
export function hardened(rule: Rule, [, largest]: Interval): Rule {
  const converter = new TermConverter(rule.place, largest === MAX_INT);
  function inScope<Item extends Literal>(scope: readonly Item[], outer: asp.Body): [(Item | Part)[], asp.Body] {
    if (!scope.some(isComparison)) return [[...scope], []];
    const safe = hardenScope(
      scope.flatMap((literal) => converter.literal(literal)),
      outer,
    );
    return [[...scope.filter((literal) => !isComparison(literal)), ...safe.flatMap(converter.comparison)], safe];
  }
  const [body, outer] = inScope(rule.body, []);
  return mapElements({ ...rule, body }, ({ head, condition }) => ({ head, condition: inScope(condition, outer)[0] }));
}

const isComparison = (literal: Literal): literal is Part & { kind: "comparison" } => literal.kind === "comparison";

/**
 * Converts the terms of one rule to the terms of `asp/rules`, and back. A term with no counterpart there becomes a
 * function term.
 */
class TermConverter {
  private readonly variables = new Map<string, aspTerms.Variable>();
  private readonly originals = new Map<aspTerms.Variable | Tag, Term>();

  constructor(
    private readonly place: Place,
    private readonly reachesMaxInt: boolean,
  ) {}

  literal(literal: Literal): asp.Body {
    if (isPositiveAtom(literal))
      return [asp.atom({ name: literal.name, arity: literal.args.length }, literal.args.map(this.converted))];
    if (!isComparison(literal)) return [];
    const written = literal.name as asp.Relation;
    const range = literal.args.find(isRange);
    if (!range || written !== "=") {
      const [left, right] = literal.args.map(this.converted) as [aspTerms.Term, aspTerms.Term];
      return [asp.comparison(left, literal.negated ? asp.NEGATIONS[written] : written, right)];
    }
    const parts = [defined(literal.args.find((side) => side !== range)), ...argsOf(range)].map(this.converted);
    return [
      { kind: "range", term: at(parts, 0), low: at(parts, 1), high: at(parts, 2), unbounded: this.reachesMaxInt },
    ];
  }

  readonly comparison = (literal: asp.Literal): Part[] => {
    if (literal.kind === "compare")
      return [comparison(this.restored(literal.left), literal.relation, this.restored(literal.right))];
    if (literal.kind !== "range") return [];
    const range = operation("..", [literal.low, literal.high].map(this.restored), this.place);
    return [comparison(this.restored(literal.term), "=", range)];
  };

  private readonly converted = (term: Term): aspTerms.Term => {
    const value = evaluated(term);
    if (value !== undefined && Math.abs(value) <= MAX_INT) return aspTerms.valueTerm(value);
    if (term.kind === "variable")
      return remember(this.variables, term.name, () => this.recordOriginal(term, aspTerms.fresh(term.name)));
    const args = argsOf(term).map(this.converted);
    // `asp/` prints `0-X` as `-X`, which clingo also applies to symbols. So use `-1*X`, which is defined only for
    // numbers.
    if (term.kind === "operation" && term.name === "-" && evaluated(at(term.args, 0)) === 0)
      return aspTerms.arithmetic("multiply", aspTerms.valueTerm(-1), at(args, 1));
    if (term.kind === "operation" && term.name in OPERATORS)
      return { kind: "arithmetic", operator: OPERATORS[term.name as keyof typeof OPERATORS], args };
    const tag = this.recordOriginal(term, loneTag("symbol", "foreign", args.length));
    // Any other operation is neither linear nor a pattern.
    return term.kind === "operation" ? opaque({ kind: "function", tag, args }) : { kind: "function", tag, args };
  };

  private readonly restored = (term: aspTerms.Term): Term => {
    const { place } = this;
    if (term.kind === "variable") return remember(this.originals, term, () => fresh(place));
    if (term.kind === "arithmetic") {
      const [left, right] = term.args as [aspTerms.Term, aspTerms.Term];
      if (left.kind === "function" && this.originals.get(left.tag)?.kind === "operation") return this.restored(left);
      if (term.operator === "subtract" && left.kind === "value" && left.value === 0)
        return operation("negate", [this.restored(right)], place);
      const [name] = defined(Object.entries(OPERATORS).find(([, operator]) => operator === term.operator));
      return operation(name, term.args.map(this.restored), place);
    }
    if (term.kind === "value" && !(term.value instanceof Data)) return number(term.value as number, place);
    const { tag, args } = defined(aspTerms.structureOf(term));
    const original = this.originals.get(tag) ?? symbol("_tuple", [], place);
    return "args" in original ? { ...original, args: args.map(this.restored) } : original;
  };

  private recordOriginal<Key extends aspTerms.Variable | Tag>(original: Term, key: Key): Key {
    this.originals.set(key, original);
    return key;
  }
}
