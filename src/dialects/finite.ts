import { remember } from "../support/collections.js";
import { components } from "../support/graph.js";
import { defined } from "../support/invariant.js";
import { MAX_SET_SIZE } from "../support/limits.js";
import { type Diagnostic, error } from "../support/report/diagnostic.js";
import { type BoundVariables, isBound, matchedBy } from "./binding.js";
import { BUILTINS } from "./builtins.js";
import { IntervalEstimator } from "./estimates.js";
import {
  comparisonsIn,
  type HeadArgument,
  headArgumentsOf,
  type Position,
  positionOf,
  positionsIn,
} from "./positions.js";
import { definedBy, isPositiveAtom, type Literal, partsOf, type Rule, signatureOf, termsOf } from "./rules.js";
import { argsOf, isGround, keyOf, namesIn, subterms, type Term } from "./terms.js";

/**
 * The finite-domain check of DLV-Complex. An argument position is finite if each term that a head puts there is built
 * from finite positions, or is a subterm of a term at a position that is being proved finite together with it.
 * `areNatural` says that arithmetic never falls below 0.
 */
export function obstaclesToFiniteness(rules: readonly Rule[], areNatural: boolean): Diagnostic[] {
  let open = rules.flatMap(headArgumentsOf).filter(({ term }) => !isGround(term));
  const numberFacts = { areNatural, symbolic: symbolicPositions(rules), estimator: new IntervalEstimator(rules) };
  for (;;) {
    const unproved = new Set(open.map(({ position }) => position));
    const isProved = (position: Position): boolean => !unproved.has(position);
    const finite = new Map(open.map((argument) => [argument, finiteIn(argument.premises, isProved, numberFacts)]));
    const growing = new Set<Position>();
    const grows = (argument: HeadArgument): boolean =>
      !staysSmall(argument, defined(finite.get(argument)), growing, areNatural);
    const culprits = open.filter(grows);
    for (
      let next = culprits;
      next.length > 0;
      next = open.filter((argument) => !growing.has(argument.position) && grows(argument))
    )
      for (const { position } of next) growing.add(position);
    if (growing.size === unproved.size) return inCycles(culprits, open).map(obstacle);
    open = open.filter(({ position }) => growing.has(position));
  }
}

function termsAt(premises: readonly Literal[], isChosen: (position: Position) => boolean): Term[] {
  return positionsIn(premises).flatMap(([position, term]) => (isChosen(position) ? term : []));
}

function fixpoint(start: Iterable<string>, step: (known: BoundVariables) => string[]): BoundVariables {
  const known = new Set(start);
  for (let size = -1; size < known.size; ) {
    size = known.size;
    for (const name of step(known)) known.add(name);
  }
  return known;
}

function resultsOf(premise: Literal, isInput: (term: Term) => boolean): string[] {
  if (premise.kind !== "builtin" || premise.negated) return [];
  const fits = (mode: string): boolean => premise.args.every((arg, i) => mode[i] !== "b" || isInput(arg));
  return defined(BUILTINS.get(premise.name)).modes.some(fits) ? namesIn(premise.args) : [];
}

interface NumberFacts {
  readonly areNatural: boolean;
  /**
   * The positions that can hold a term other than a number. Such a term bounds nothing, since all numbers lie below it.
   */
  readonly symbolic: ReadonlySet<Position>;
  readonly estimator: IntervalEstimator;
}

function mayBeSymbol(term: Term, premises: readonly Literal[], symbolic: ReadonlySet<Position>): boolean {
  if (term.kind !== "variable") return term.kind === "symbol" || term.kind === "string";
  const isThisVariable = (other: Term): boolean => keyOf(other) === term.name;
  const isComputed = (premise: Literal): boolean =>
    premise.kind === "aggregate" &&
    !["#min", "#max"].includes(premise.name) &&
    termsOf(premise.bounds).some(isThisVariable);
  return !(
    premises.some(isComputed) ||
    termsAt(premises, (position) => !symbolic.has(position)).some(isThisVariable) ||
    comparisonsIn(premises).some(
      ([left, name, right]) => isThisVariable(left) && name === "=" && ["number", "operation"].includes(right.kind),
    )
  );
}

function symbolicPositions(rules: readonly Rule[]): ReadonlySet<Position> {
  return fixpoint([], (symbolic) =>
    rules.flatMap((rule) =>
      definedBy(rule).flatMap((head) =>
        head.args.flatMap((term, i) => (mayBeSymbol(term, rule.body, symbolic) ? positionOf(head, i) : [])),
      ),
    ),
  );
}

/**
 * Whether a bound is near enough to count. One that takes millions of steps to reach, such as an overflow guard, is
 * not.
 */
function isNear(
  variable: Term,
  sign: string,
  limit: Term,
  premises: readonly Literal[],
  estimator: IntervalEstimator,
): boolean {
  const [start = [0, 0], end = start] = [estimator.of(variable, premises), estimator.of(limit, premises)];
  return (sign === "<" ? end[1] - start[0] : start[1] - end[0]) <= MAX_SET_SIZE;
}

/** The variables that have finitely many values. */
function finiteIn(
  premises: readonly Literal[],
  isProved: (position: Position) => boolean,
  numberFacts: NumberFacts,
): BoundVariables {
  const { areNatural, symbolic, estimator } = numberFacts;
  const relations = comparisonsIn(premises);
  const numbers = namesIn(
    relations.flatMap(([left, name, right]) => [
      ...subterms([left]).filter(({ kind }) => kind === "operation"),
      ...(name === "=" && right.kind === "operation" ? [left] : []),
    ]),
  );
  const isLimited = (name: string, sign: string, known: BoundVariables): boolean =>
    relations.some(
      ([left, relation, right]) =>
        keyOf(left) === name &&
        relation.startsWith(sign) &&
        isNear(left, sign, right, premises, estimator) &&
        !mayBeSymbol(right, premises, symbolic) &&
        isBound(right, known),
    );
  return fixpoint(namesIn(termsAt(premises, isProved)), (known) => [
    ...relations.flatMap(([left, name, right]) => (name === "=" && isBound(right, known) ? matchedBy(left) : [])),
    ...numbers.filter((name) => isLimited(name, "<", known) && (areNatural || isLimited(name, ">", known))),
    ...premises.flatMap((premise) => resultsOf(premise, (term) => isBound(term, known))),
    ...premises.flatMap((premise) => {
      if (premise.kind !== "aggregate") return [];
      const hasFiniteElements = premise.elements.every(({ head, condition }) => {
        const inner = finiteIn(condition, isProved, numberFacts);
        return head.args.every((term) => isBound(term, new Set([...known, ...inner])));
      });
      return hasFiniteElements ? namesIn(termsOf(premise.bounds.filter(({ name }) => name === "="))) : [];
    }),
  ]);
}

function staysSmall(
  { term, premises }: HeadArgument,
  finite: BoundVariables,
  growing: ReadonlySet<Position>,
  areNatural: boolean,
): boolean {
  const parts = new Set(subterms(termsAt(premises, (position) => !growing.has(position))).map(keyOf));
  function isSmall(candidate: Term, small: BoundVariables): boolean {
    if (isBound(candidate, finite) || small.has(keyOf(candidate))) return true;
    const [first, second] = argsOf(candidate);
    // A solved equation can subtract a negative number, though the program writes none.
    const isNatural = second?.kind === "variable" || (second?.kind === "number" && second.value >= 0);
    const falls = candidate.kind === "operation" && ["-", "/", "mod"].includes(candidate.name) && isNatural;
    return falls && areNatural && first !== undefined && isSmall(first, small);
  }
  const small = fixpoint(parts, (known) => [
    ...comparisonsIn(premises).flatMap(([left, name, right]) =>
      name === "=" && isSmall(right, known) ? matchedBy(left) : [],
    ),
    ...premises.flatMap((premise) =>
      premise.kind === "builtin" && BUILTINS.get(premise.name)?.shrinks
        ? resultsOf(premise, (arg) => isSmall(arg, known))
        : [],
    ),
  ]);
  return isSmall(term, small);
}

/**
 * Keeps the culprits that are part of a recursion, if there are any. The others grow only because their premises do.
 */
function inCycles(culprits: readonly HeadArgument[], all: readonly HeadArgument[]): readonly HeadArgument[] {
  const predicate = (position: Position): string => position.replace(/:\d+$/, "");
  const sourcesOf = ({ premises }: HeadArgument): string[] => partsOf(premises).filter(isPositiveAtom).map(signatureOf);
  const sources = new Map<string, string[]>();
  for (const argument of all) remember(sources, predicate(argument.position), () => []).push(...sourcesOf(argument));
  const groups = components(sources.keys(), (name) => sources.get(name) ?? []);
  const recursive = culprits.filter((argument) =>
    groups.some(
      ({ members }) =>
        members.includes(predicate(argument.position)) && sourcesOf(argument).some((name) => members.includes(name)),
    ),
  );
  return [
    ...new Map(
      (recursive.length > 0 ? recursive : culprits).map((argument) => [argument.term.place, argument]),
    ).values(),
  ];
}

function obstacle({ term }: HeadArgument): Diagnostic {
  return error("this term may grow without end, so grounding is not proved to end", term.place, {
    hint: "in a recursion, a term must be a part of one in the body, or be built from predicates outside the recursion; `#maxint` bounds numbers",
  });
}
