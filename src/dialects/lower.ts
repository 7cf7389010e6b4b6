import { MAX_INT } from "../support/limits.js";
import type { Diagnostic } from "../support/report/diagnostic.js";
import { Problems } from "../support/report/problems.js";
import type { Place } from "../support/report/source.js";
import { withPartialExtremes, withProducts } from "./aggregates.js";
import { requireSafe, unboundIn } from "./binding.js";
import { Extents } from "./extents.js";
import { obstaclesToFiniteness } from "./finite.js";
import { flattened } from "./flatten.js";
import { hardened } from "./harden.js";
import { withSafeSums } from "./heavy-sums.js";
import { type Integers, withEarlySolutions, withIntegers, withRangesKept } from "./integers.js";
import { withBuiltins } from "./library.js";
import { demandDriven } from "./magic.js";
import { withoutDivisionTraps } from "./overflow.js";
import { payingForEachInstance, withRestoringAsWeak } from "./penalties.js";
import { withProjections } from "./projections.js";
import { isPositive, type Query } from "./query.js";
import { requireShortRanges } from "./ranges.js";
import { atom, derivation, elementsOf, literalsOf, partsOf, type Rule, type Shown, termsOf } from "./rules.js";
import type { IsAsked } from "./statements.js";
import { subterms } from "./terms.js";

/** What each dialect comes to: rules without templates, sorts or types. */
export interface Untyped {
  readonly rules: readonly Rule[];
  readonly shown: readonly Shown[];
  /** What the dialect asks of a variable. */
  readonly unsafeHint: string;
  /** Every argument lies in a finite sort. Arithmetic and aggregates are then clingo's, and not DLV's. */
  readonly isSorted?: boolean;
  /** The rules of templates that only an assumption or a query uses. */
  readonly forQuestions?: ReadonlySet<Place>;
}

export interface Lowered {
  /** All that they use, clingo has. */
  readonly rules: readonly Rule[];
  obstaclesToFiniteness(): Diagnostic[];
}

export function lowered(
  program: Untyped,
  maxint: number | undefined,
  query: Query | undefined,
  isAsked: IsAsked,
): Lowered {
  const flat = program.rules.map(payingForEachInstance).flatMap(withRestoringAsWeak).map(flattened);
  // A question may count in negative numbers where the program does not.
  const asking = integersOf(program, maxint, () => true);
  const isOwn: IsAsked = (written) => !isAsked(written) && !program.forQuestions?.has(written.place);
  const own = { ...integersOf(program, maxint, isOwn), held: asking.held };
  const integersIn = (rule: Rule): Integers => (isOwn(rule) ? own : asking);
  const obstaclesIn = (rules: readonly Rule[]): Diagnostic[] =>
    program.isSorted ? [] : obstaclesToFiniteness(rules, own.least === 0 && !mayBeNegative(program));

  // Magic sets could make a finite program endless, so they are kept for those that may be.
  const endsBottomUp = (): boolean => {
    const rules = flat.map((rule) => withIntegers(rule, integersIn(rule)));
    return rules.every((rule) => unboundIn(rule).length === 0) && obstaclesIn(rules).length === 0;
  };
  const isAssumption = (rule: Rule): boolean => isAsked(rule) && rule.head[0]?.name !== query?.head.name;
  const topDown =
    query && isPositive(flat.filter((rule) => !isAssumption(rule))) && !flat.some(hasAggregate) && !endsBottomUp()
      ? drivenByQuestions(flat, query, integersIn)
      : undefined;

  const [safe, problems] = [[] as Rule[], new Problems()];
  for (const rule of topDown ?? flat) {
    problems.attempt(() => {
      const bounded = withIntegers(rule, integersIn(rule));
      requireSafe(bounded, program.unsafeHint);
      safe.push(program.isSorted ? bounded : withPartialExtremes(bounded));
    });
  }
  problems.settle();
  const extents = new Extents(safe);
  for (const rule of safe) requireShortRanges(rule, extents);
  return {
    rules: withProjections(withProducts(withBuiltins(withSafeSums(safe, extents)))).map((rule) =>
      hardened(withoutDivisionTraps(rule, own.held), own.held),
    ),
    obstaclesToFiniteness: () => obstaclesIn(safe),
  };
}

const hasAggregate = (rule: Rule): boolean => literalsOf(rule).some(({ kind }) => kind === "aggregate");

/** Magic sets for the query and the assumptions together. The only constraints are those of the assumptions. */
function drivenByQuestions(rules: readonly Rule[], query: Query, integersIn: (rule: Rule) => Integers): Rule[] {
  const constraints = rules.filter(({ head }) => head.length === 0);
  const asked = [query.head, ...partsOf(constraints.flatMap(({ body }) => body))];
  const goal = atom("_asked", [], query.place);
  const { demand, rules: driven } = demandDriven(
    [
      ...rules.map((rule) => withRangesKept(rule, integersIn(rule))),
      ...asked.map((part) => derivation(goal, [{ ...part, negated: false }])),
    ],
    goal,
    new Set(),
    (rule) => withEarlySolutions(rule, integersIn(rule)),
  );
  return [derivation(demand), ...driven, ...constraints];
}

/** The terms that an aggregate adds up are not kept from falling below 0. */
function mayBeNegative({ rules }: Untyped): boolean {
  const tuples = rules.flatMap(elementsOf).flatMap(({ head }) => (head.kind === "tuple" ? head.args : []));
  return subterms(tuples).some((term) => term.kind === "operation" && term.name === "-");
}

/** As they follow from the parts of the program that count. */
function integersOf(program: Untyped, maxint: number | undefined, counts: IsAsked): Integers {
  const literals = program.rules.filter(counts).flatMap(literalsOf);
  const written = subterms(termsOf(literals)).flatMap((term) =>
    term.kind === "number" && counts(term) ? term.value : [],
  );
  const isOpen = literals.some(({ kind }) => kind === "aggregate") && !program.isSorted;
  const largest = written.reduce(
    (most, value) => Math.max(most, Math.abs(value)),
    isOpen ? MAX_INT : (maxint ?? MAX_INT),
  );
  const least = written.some((value) => value < 0) ? -largest : 0;
  return {
    maxint,
    least,
    held: [mayBeNegative(program) ? -largest : least, largest],
    boundsResults: !program.isSorted,
  };
}
