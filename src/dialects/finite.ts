import { remember } from "../support/collections.js";
import { components } from "../support/graph.js";
import { defined } from "../support/invariant.js";
import { MAX_SET_SIZE } from "../support/limits.js";
import { type Diagnostic, error } from "../support/report/diagnostic.js";
import { type Bound, isBound, matchedBy } from "./binding.js";
import { BUILTINS } from "./builtins.js";
import { Extents } from "./extents.js";
import { type Entry, entriesOf, type Position, positionOf, positionsIn, relationsIn } from "./positions.js";
import { definedBy, isPositiveAtom, type Literal, partsOf, type Rule, signatureOf, termsOf } from "./rules.js";
import { argsOf, isGround, keyOf, namesIn, subterms, type Term } from "./terms.js";

/**
 * The finite-domain check of DLV-Complex. A position is finite if each term that gets there is built from finite
 * positions, or is a part of a term at a position that is being proved finite with it. `areNatural` says that
 * arithmetic never falls below 0.
 */
export function obstaclesToFiniteness(rules: readonly Rule[], areNatural: boolean): Diagnostic[] {
  let open = rules.flatMap(entriesOf).filter(({ term }) => !isGround(term));
  const arithmetic = { areNatural, symbolic: symbolicPositions(rules), extents: new Extents(rules) };
  for (;;) {
    const unproved = new Set(open.map(({ position }) => position));
    const isProved = (position: Position): boolean => !unproved.has(position);
    const finite = new Map(open.map((entry) => [entry, finiteIn(entry.premises, isProved, arithmetic)]));
    const growing = new Set<Position>();
    const grows = (entry: Entry): boolean => !staysSmall(entry, defined(finite.get(entry)), growing, areNatural);
    const culprits = open.filter(grows);
    for (
      let next = culprits;
      next.length > 0;
      next = open.filter((entry) => !growing.has(entry.position) && grows(entry))
    )
      for (const { position } of next) growing.add(position);
    if (growing.size === unproved.size) return inCycles(culprits, open).map(obstacle);
    open = open.filter(({ position }) => growing.has(position));
  }
}

function termsAt(premises: readonly Literal[], isChosen: (position: Position) => boolean): Term[] {
  return positionsIn(premises).flatMap(([position, term]) => (isChosen(position) ? term : []));
}

function closure(start: Iterable<string>, step: (known: Bound) => string[]): Bound {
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

interface Arithmetic {
  readonly areNatural: boolean;
  /** Where a term that is no number can stand. Every number lies below such a term. */
  readonly symbolic: ReadonlySet<Position>;
  readonly extents: Extents;
}

function mayBeSymbol(term: Term, premises: readonly Literal[], symbolic: ReadonlySet<Position>): boolean {
  if (term.kind !== "variable") return term.kind === "symbol" || term.kind === "string";
  const isIt = (other: Term): boolean => keyOf(other) === term.name;
  const isComputed = (premise: Literal): boolean =>
    premise.kind === "aggregate" && !["#min", "#max"].includes(premise.name) && termsOf(premise.bounds).some(isIt);
  return !(
    premises.some(isComputed) ||
    termsAt(premises, (position) => !symbolic.has(position)).some(isIt) ||
    relationsIn(premises).some(
      ([left, name, right]) => isIt(left) && name === "=" && ["number", "operation"].includes(right.kind),
    )
  );
}

function symbolicPositions(rules: readonly Rule[]): ReadonlySet<Position> {
  return closure([], (symbolic) =>
    rules.flatMap((rule) =>
      definedBy(rule).flatMap((head) =>
        head.args.flatMap((term, i) => (mayBeSymbol(term, rule.body, symbolic) ? positionOf(head, i) : [])),
      ),
    ),
  );
}

/** A bound that takes millions of steps to reach, such as a guard against overflow, is none worth the name. */
function isNear(variable: Term, sign: string, limit: Term, premises: readonly Literal[], extents: Extents): boolean {
  const [start = [0, 0], end = start] = [extents.of(variable, premises), extents.of(limit, premises)];
  return (sign === "<" ? end[1] - start[0] : start[1] - end[0]) <= MAX_SET_SIZE;
}

/** The variables that have finitely many values. */
function finiteIn(
  premises: readonly Literal[],
  isProved: (position: Position) => boolean,
  arithmetic: Arithmetic,
): Bound {
  const { areNatural, symbolic, extents } = arithmetic;
  const relations = relationsIn(premises);
  const numbers = namesIn(
    relations.flatMap(([left, name, right]) => [
      ...subterms([left]).filter(({ kind }) => kind === "operation"),
      ...(name === "=" && right.kind === "operation" ? [left] : []),
    ]),
  );
  const isLimited = (name: string, sign: string, known: Bound): boolean =>
    relations.some(
      ([left, relation, right]) =>
        keyOf(left) === name &&
        relation.startsWith(sign) &&
        isNear(left, sign, right, premises, extents) &&
        !mayBeSymbol(right, premises, symbolic) &&
        isBound(right, known),
    );
  return closure(namesIn(termsAt(premises, isProved)), (known) => [
    ...relations.flatMap(([left, name, right]) => (name === "=" && isBound(right, known) ? matchedBy(left) : [])),
    ...numbers.filter((name) => isLimited(name, "<", known) && (areNatural || isLimited(name, ">", known))),
    ...premises.flatMap((premise) => resultsOf(premise, (term) => isBound(term, known))),
    ...premises.flatMap((premise) => {
      if (premise.kind !== "aggregate") return [];
      const isSettled = premise.elements.every(({ head, condition }) => {
        const inner = finiteIn(condition, isProved, arithmetic);
        return head.args.every((term) => isBound(term, new Set([...known, ...inner])));
      });
      return isSettled ? namesIn(termsOf(premise.bounds.filter(({ name }) => name === "="))) : [];
    }),
  ]);
}

function staysSmall(
  { term, premises }: Entry,
  finite: Bound,
  growing: ReadonlySet<Position>,
  areNatural: boolean,
): boolean {
  const parts = new Set(subterms(termsAt(premises, (position) => !growing.has(position))).map(keyOf));
  function isSmall(candidate: Term, small: Bound): boolean {
    if (isBound(candidate, finite) || small.has(keyOf(candidate))) return true;
    const [first, second] = argsOf(candidate);
    // A solved equation can subtract a negative number, though the program writes none.
    const isNatural = second?.kind === "variable" || (second?.kind === "number" && second.value >= 0);
    const falls = candidate.kind === "operation" && ["-", "/", "mod"].includes(candidate.name) && isNatural;
    return falls && areNatural && first !== undefined && isSmall(first, small);
  }
  const small = closure(parts, (known) => [
    ...relationsIn(premises).flatMap(([left, name, right]) =>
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

/** What only builds on a growing position is not to blame. */
function inCycles(culprits: readonly Entry[], all: readonly Entry[]): readonly Entry[] {
  const predicate = (position: Position): string => position.replace(/:\d+$/, "");
  const sourcesOf = ({ premises }: Entry): string[] => partsOf(premises).filter(isPositiveAtom).map(signatureOf);
  const sources = new Map<string, string[]>();
  for (const entry of all) remember(sources, predicate(entry.position), () => []).push(...sourcesOf(entry));
  const groups = components(sources.keys(), (name) => sources.get(name) ?? []);
  const recursive = culprits.filter((entry) =>
    groups.some(
      ({ members }) =>
        members.includes(predicate(entry.position)) && sourcesOf(entry).some((name) => members.includes(name)),
    ),
  );
  return [...new Map((recursive.length > 0 ? recursive : culprits).map((entry) => [entry.term.place, entry])).values()];
}

function obstacle({ term }: Entry): Diagnostic {
  return error("this term may grow without end, so grounding is not proved to end", term.place, {
    hint: "in a recursion, a term must be a part of one in the body, or be built from predicates outside the recursion; `#maxint` bounds numbers",
  });
}
