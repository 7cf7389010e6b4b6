import { MAX_INT } from "../support/limits.js";
import { reject } from "../support/report/diagnostic.js";
import { type BoundVariables, schedule, scheduleOf } from "./binding.js";
import { rejectWithoutMaxint } from "./constants.js";
import { solvedFor } from "./equations.js";
import { type Interval, overflowGuards } from "./overflow.js";
import {
  comparison,
  globalVariablesOf,
  type Literal,
  mapElements,
  type Part,
  partsOf,
  type Rule,
  termsOf,
} from "./rules.js";
import { isRange, namesIn, number, operation, subterms, type Term, type Variable, variablesIn } from "./terms.js";

export interface IntegerSemantics {
  /** Absent if the program has no `#maxint`. */
  readonly maxint: number | undefined;
  /** The least result that arithmetic may have. It is 0, unless the program writes a negative number. */
  readonly least: number;
  /** An interval that contains every number that a variable can hold. */
  readonly valueRange: Interval;
  /** Whether, as in DLV, an equation has no instance whose result lies outside `least` and `maxint`. */
  readonly boundsResults: boolean;
}

/** Gives values to the variables that only arithmetic and `#int` mention, and keeps that arithmetic in range. */
export function withIntegers(rule: Rule, integers: IntegerSemantics): Rule {
  const globals = globalVariablesOf(rule);
  function lowered<Item extends Literal>(
    head: readonly Item[],
    body: readonly Item[],
    given: BoundVariables,
  ): (Item | Part)[] {
    const bound = withEquationsSolved(body, given, globals, integers);
    const outer = [...head, ...bound].flatMap((literal: Literal) =>
      literal.kind === "aggregate" ? literal.bounds : literal,
    );
    return [
      ...bound.flatMap<Item | Part>((literal) => (isInteger(literal) ? integerTest(literal, integers) : literal)),
      ...body.flatMap((literal) => resultBounds(literal, integers)),
      ...termsOf(outer).flatMap((term) => overflowGuards(term, integers.valueRange)),
    ];
  }
  const { head, body } = mapElements(rule, (element) => ({
    ...element,
    condition: lowered([element.head], element.condition, globals),
  }));
  for (const part of partsOf([...head, ...body])) {
    if (part.negated && part.kind === "comparison" && subterms(part.args).some(isRange))
      reject("a range cannot stand under `not`", part.place, { hint: "compare with its ends" });
  }
  return { ...rule, head, body: lowered(head, body, new Set()) };
}

const isInteger = (literal: Literal): literal is Part => literal.kind === "builtin" && literal.name === "int";
const isEquation = (literal: Literal): literal is Part =>
  literal.kind === "comparison" && literal.name === "=" && !literal.negated;

/**
 * Solves the linear equations whose other variables are bound by the first premise, which is a demand of the magic
 * sets. The demands on later atoms are then narrower.
 */
export function withDemandedEquationsSolved(rule: Rule, integers: IntegerSemantics): Rule {
  const known = [...rule.body.slice(0, 1), ...rule.body.filter(isEquation)];
  const all = withEquationsSolved(known, new Set(), globalVariablesOf(rule), { ...integers, maxint: undefined });
  return { ...rule, body: [...rule.body, ...all.slice(known.length)] };
}

/** Bounds each head variable that only arithmetic mentions, since a demand could give it a value out of range. */
export function withDemandedRanges(rule: Rule, { least, maxint }: IntegerSemantics): Rule {
  const { bound } = scheduleOf(rule);
  const inBuiltins = namesIn(termsOf(rule.body.filter(({ kind }) => kind === "builtin")));
  const computed = namesIn(subterms(termsOf(rule.body.filter(isEquation))).filter(({ kind }) => kind === "operation"));
  const demanded = variablesIn(termsOf(rule.head)).filter(
    ({ name }) => computed.includes(name) && !bound.has(name) && !inBuiltins.includes(name),
  );
  return { ...rule, body: [...rule.body, ...demanded.flatMap((variable) => between(variable, least, maxint))] };
}

/**
 * Binds the variables that the grounder cannot. A linear equation is solved for its variable. Only if that is not
 * possible does the variable range over all integers up to `#maxint`.
 */
function withEquationsSolved<Item extends Literal>(
  body: readonly (Item | Part)[],
  given: BoundVariables,
  globals: BoundVariables,
  integers: IntegerSemantics,
): readonly (Item | Part)[] {
  const { stuck, bound } = schedule(body, given, globals);
  const unbound = (terms: readonly Term[]): Variable[] => variablesIn(terms).filter(({ name }) => !bound.has(name));
  const continued = (...premises: Part[]): readonly (Item | Part)[] =>
    withEquationsSolved([...body, ...premises], given, globals, integers);

  for (const equation of (stuck as readonly Literal[]).filter(isEquation)) {
    const [unknown] = unbound(equation.args);
    const solution = unknown && solvedFor(unknown, equation, bound, integers.valueRange);
    if (solution)
      return continued(comparison(unknown, "=", solution), ...between(unknown, integers.least, integers.maxint));
  }
  const { maxint } = integers;
  const tests = (stuck as readonly Literal[]).filter(isInteger).filter(({ negated }) => !negated);
  const computed = subterms(termsOf(stuck.filter(({ kind }) => kind === "comparison"))).filter(
    ({ kind }) => kind === "operation",
  );
  const [enumerated] = unbound([
    ...termsOf(tests).filter(({ kind }) => kind === "variable"),
    ...(maxint === undefined ? [] : computed),
  ]);
  if (!enumerated) return body;
  const { place } = enumerated;
  const all = operation("..", [number(0, place), number(maxint ?? rejectWithoutMaxint(enumerated), place)], place);
  return withEquationsSolved(
    [
      ...body.filter((literal) => !tests.some((test) => test === literal && namesIn(test.args)[0] === enumerated.name)),
      comparison(enumerated, "=", all),
    ],
    given,
    globals,
    integers,
  );
}

/** Clingo orders numbers before all other terms, so the upper bound also tests that the term is a number. */
export function between(term: Term, low: number, high = MAX_INT): Part[] {
  return [comparison(term, ">=", number(low, term.place)), comparison(term, "<=", number(high, term.place))];
}

function integerTest({ args, negated, place }: Part, { maxint = MAX_INT }: IntegerSemantics): Part[] {
  if (!negated) return args.flatMap((term) => between(term, 0, maxint));
  return reject("`#int` cannot be negated", place, { hint: "compare with `#maxint`" });
}

function resultBounds(literal: Literal, { maxint, least, boundsResults }: IntegerSemantics): Part[] {
  if (!boundsResults || !isEquation(literal)) return [];
  const [result, other] = literal.args.filter(({ kind }) => kind !== "operation");
  const computed = literal.args.find((term) => term.kind === "operation");
  if (!result || other || computed?.kind !== "operation") return [];
  const [atLeast, atMost] = between(result, least, maxint) as [Part, Part];
  const mayFall = least === 0 && subterms([computed]).some((term) => term.kind === "operation" && term.name === "-");
  return [...(mayFall ? [atLeast] : []), ...(maxint === undefined || computed.name === ".." ? [] : [atMost])];
}
