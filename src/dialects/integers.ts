import { MAX_INT } from "../support/limits.js";
import { reject } from "../support/report/diagnostic.js";
import { type Bound, schedule, scheduleOf } from "./binding.js";
import { rejectWithoutMaxint } from "./constants.js";
import { solvedFor } from "./equations.js";
import { type Interval, overflowGuards } from "./overflow.js";
import { comparison, globalsOf, type Literal, mapElements, type Part, partsOf, type Rule, termsOf } from "./rules.js";
import { isRange, namesIn, number, operation, subterms, type Term, type Variable, variablesIn } from "./terms.js";

export interface Integers {
  /** If there is one. */
  readonly maxint: number | undefined;
  /** Of a result: 0, unless the program writes a negative number. */
  readonly least: number;
  /** No variable holds a number outside. */
  readonly held: Interval;
  /** As in DLV, an equation has no instance whose result lies outside `least` and `maxint`. */
  readonly boundsResults: boolean;
}

/** Gives values to the variables that only arithmetic and `#int` mention, and keeps that arithmetic in range. */
export function withIntegers(rule: Rule, integers: Integers): Rule {
  const globals = globalsOf(rule);
  function lowered<Item extends Literal>(head: readonly Item[], body: readonly Item[], given: Bound): (Item | Part)[] {
    const bound = withSolutions(body, given, globals, integers);
    const outer = [...head, ...bound].flatMap((literal: Literal) =>
      literal.kind === "aggregate" ? literal.bounds : literal,
    );
    return [
      ...bound.flatMap<Item | Part>((literal) => (isInteger(literal) ? integerTest(literal, integers) : literal)),
      ...body.flatMap((literal) => resultBounds(literal, integers)),
      ...termsOf(outer).flatMap((term) => overflowGuards(term, integers.held)),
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

/** Solves the linear equations that the first premise, a demand, decides. The atoms after it are then asked for less. */
export function withEarlySolutions(rule: Rule, integers: Integers): Rule {
  const known = [...rule.body.slice(0, 1), ...rule.body.filter(isEquation)];
  const all = withSolutions(known, new Set(), globalsOf(rule), { ...integers, maxint: undefined });
  return { ...rule, body: [...rule.body, ...all.slice(known.length)] };
}

/** A variable that only arithmetic mentions keeps its range when a demand gives it its value. */
export function withRangesKept(rule: Rule, { least, maxint }: Integers): Rule {
  const { bound } = scheduleOf(rule);
  const inBuiltins = namesIn(termsOf(rule.body.filter(({ kind }) => kind === "builtin")));
  const computed = namesIn(subterms(termsOf(rule.body.filter(isEquation))).filter(({ kind }) => kind === "operation"));
  const demanded = variablesIn(termsOf(rule.head)).filter(
    ({ name }) => computed.includes(name) && !bound.has(name) && !inBuiltins.includes(name),
  );
  return { ...rule, body: [...rule.body, ...demanded.flatMap((variable) => between(variable, least, maxint))] };
}

/** A linear equation is solved. Only where that cannot be done does a variable run through the integers. */
function withSolutions<Item extends Literal>(
  body: readonly (Item | Part)[],
  given: Bound,
  globals: Bound,
  integers: Integers,
): readonly (Item | Part)[] {
  const { stuck, bound } = schedule(body, given, globals);
  const unbound = (terms: readonly Term[]): Variable[] => variablesIn(terms).filter(({ name }) => !bound.has(name));
  const continued = (...premises: Part[]): readonly (Item | Part)[] =>
    withSolutions([...body, ...premises], given, globals, integers);

  for (const equation of (stuck as readonly Literal[]).filter(isEquation)) {
    const [unknown] = unbound(equation.args);
    const solution = unknown && solvedFor(unknown, equation, bound, integers.held);
    if (solution)
      return continued(comparison(unknown, "=", solution), ...between(unknown, integers.least, integers.maxint));
  }
  const { maxint } = integers;
  const tests = (stuck as readonly Literal[]).filter(isInteger).filter(({ negated }) => !negated);
  const computed = subterms(termsOf(stuck.filter(({ kind }) => kind === "comparison"))).filter(
    ({ kind }) => kind === "operation",
  );
  const [runner] = unbound([
    ...termsOf(tests).filter(({ kind }) => kind === "variable"),
    ...(maxint === undefined ? [] : computed),
  ]);
  if (!runner) return body;
  const { place } = runner;
  const all = operation("..", [number(0, place), number(maxint ?? rejectWithoutMaxint(runner), place)], place);
  return withSolutions(
    [
      ...body.filter((literal) => !tests.some((test) => test === literal && namesIn(test.args)[0] === runner.name)),
      comparison(runner, "=", all),
    ],
    given,
    globals,
    integers,
  );
}

/** Clingo puts numbers before all other terms, so the upper bound also tells that this is one. */
export function between(term: Term, low: number, high = MAX_INT): Part[] {
  return [comparison(term, ">=", number(low, term.place)), comparison(term, "<=", number(high, term.place))];
}

function integerTest({ args, negated, place }: Part, { maxint = MAX_INT }: Integers): Part[] {
  if (!negated) return args.flatMap((term) => between(term, 0, maxint));
  return reject("`#int` cannot be negated", place, { hint: "compare with `#maxint`" });
}

function resultBounds(literal: Literal, { maxint, least, boundsResults }: Integers): Part[] {
  if (!boundsResults || !isEquation(literal)) return [];
  const [result, other] = literal.args.filter(({ kind }) => kind !== "operation");
  const computed = literal.args.find((term) => term.kind === "operation");
  if (!result || other || computed?.kind !== "operation") return [];
  const [atLeast, atMost] = between(result, least, maxint) as [Part, Part];
  const mayFall = least === 0 && subterms([computed]).some((term) => term.kind === "operation" && term.name === "-");
  return [...(mayFall ? [atLeast] : []), ...(maxint === undefined || computed.name === ".." ? [] : [atMost])];
}
