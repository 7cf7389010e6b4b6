import { unique } from "../support/collections.js";
import { defined } from "../support/invariant.js";
import { error, ModelError } from "../support/report/diagnostic.js";
import { textOf } from "../support/report/source.js";
import { BUILTINS } from "./builtins.js";
import {
  elementsOf,
  globalVariablesOf,
  type Literal,
  literalsOf,
  outerParts,
  type Part,
  type Rule,
  termsOf,
} from "./rules.js";
import { argsOf, isHidden, namesIn, type Term, type Variable, variablesIn } from "./terms.js";

export type BoundVariables = ReadonlySet<string>;

export const isBound = (term: Term, bound: BoundVariables): boolean => namesIn([term]).every((name) => bound.has(name));

/** The variables that a value fixes when it is matched against the term. */
export const matchedBy = (term: Term): string[] =>
  term.kind === "operation" ? [] : term.kind === "variable" ? [term.name] : argsOf(term).flatMap(matchedBy);

/** Whether a value can be matched against the term, which binds its variables. */
function isPattern(term: Term, bound: BoundVariables): boolean {
  if (term.kind === "symbol") return argsOf(term).every((arg) => isPattern(arg, bound));
  return term.kind === "variable" || isBound(term, bound);
}

/** The variables that a literal binds. There is no result if the grounder cannot evaluate the literal yet. */
function bindings(literal: Literal, bound: BoundVariables, globals: BoundVariables): string[] | undefined {
  const has = (term: Term): boolean => isBound(term, bound);
  if (literal.kind === "aggregate") {
    const inner = namesIn(termsOf([{ ...literal, bounds: [] }]));
    if (inner.some((name) => globals.has(name) && !bound.has(name))) return undefined;
    const open = literal.bounds.filter(({ args }) => !args.every(has));
    const assigns = ({ name, args }: Part): boolean => name === "=" && args.every((arg) => isPattern(arg, bound));
    return open.every((limit) => !literal.negated && assigns(limit)) ? namesIn(termsOf(open)) : undefined;
  }
  const { kind, name, args, negated } = literal;
  // In `not p(_)`, nothing needs to be bound.
  const isProjected = (variable: string): boolean => kind !== "comparison" && kind !== "builtin" && isHidden(variable);
  if (negated) return namesIn(args).every((variable) => bound.has(variable) || isProjected(variable)) ? [] : undefined;
  const modes =
    kind === "builtin"
      ? defined(BUILTINS.get(name)).modes
      : kind !== "comparison"
        ? [""]
        : name === "="
          ? ["bf", "fb"]
          : ["bb"];
  const fits = (mode: string): boolean => args.every((arg, i) => (mode[i] === "b" ? has(arg) : isPattern(arg, bound)));
  return modes.some(fits) ? namesIn(args) : undefined;
}

export interface Schedule<Item> {
  /** The literals in an order in which they can be grounded, each with the variables that are bound before it. */
  readonly steps: readonly { readonly literal: Item; readonly bound: BoundVariables }[];
  /** The literals that no order can ground. */
  readonly stuck: readonly Item[];
  readonly bound: BoundVariables;
}

/**
 * Orders a body for grounding. Comparisons go as early as they can, and the other literals keep their order if
 * possible.
 */
export function schedule<Item extends Literal>(
  body: readonly Item[],
  given: BoundVariables,
  globals = given,
): Schedule<Item> {
  const steps: { literal: Item; bound: BoundVariables }[] = [];
  const stuck = body.toSorted((a, b) => Number(b.kind === "comparison") - Number(a.kind === "comparison"));
  for (let bound = given; ; ) {
    const next = stuck.findIndex((literal) => bindings(literal, bound, globals));
    if (next < 0) return { steps, stuck, bound };
    const [literal] = stuck.splice(next, 1) as [Item];
    steps.push({ literal, bound });
    bound = new Set([...bound, ...defined(bindings(literal, bound, globals))]);
  }
}

export const scheduleOf = (rule: Rule, given: BoundVariables = new Set()): Schedule<Literal> =>
  schedule(rule.body, given, globalVariablesOf(rule));

/** The first occurrence of each variable that nothing binds. */
export function unboundIn(rule: Rule, given: BoundVariables = new Set()): Variable[] {
  const globals = globalVariablesOf(rule);
  const missing = (heads: readonly Literal[], { stuck, bound }: Schedule<Literal>): Variable[] =>
    variablesIn(termsOf(outerParts([...heads, ...stuck]))).filter(({ name }) => !bound.has(name));
  const outer = scheduleOf(rule, given);
  const all = [
    ...missing(rule.head, outer),
    // An aggregate cannot bind a variable that it needs itself.
    ...variablesIn(termsOf(outer.stuck)).filter(({ name }) => globals.has(name) && !outer.bound.has(name)),
    ...elementsOf(rule).flatMap(({ head, condition }) =>
      missing([head], schedule(condition, new Set([...globals, ...given]))),
    ),
  ];
  return unique(all.map(({ name }) => name)).map((name) => defined(all.find((variable) => variable.name === name)));
}

export function requireSafe(rule: Rule, hint: string): void {
  const unbound = unboundIn(rule);
  const named = unbound.filter(({ name }) => !isHidden(name));
  const first = ({ name }: Variable): Variable =>
    defined(variablesIn(termsOf(literalsOf(rule))).find((variable) => variable.name === name));
  const errors = (named.length > 0 ? named : unbound)
    .map(first)
    .map(({ place }) => error(`nothing gives \`${textOf(place)}\` its values`, place, { hint }));
  if (errors.length > 0) throw new ModelError(errors);
}
