import { MAX_INT } from "../support/limits.js";
import type { Diagnostic } from "../support/report/diagnostic.js";
import { Problems } from "../support/report/problems.js";
import type { Place } from "../support/report/source.js";
import { withPartialExtremes, withProducts } from "./aggregates.js";
import { requireSafe, unboundIn } from "./binding.js";
import { IntervalEstimator } from "./estimates.js";
import { obstaclesToFiniteness } from "./finite.js";
import { flattened } from "./flatten.js";
import { hardened } from "./harden.js";
import { withSafeSums } from "./heavy-sums.js";
import { type IntegerSemantics, withDemandedEquationsSolved, withDemandedRanges, withIntegers } from "./integers.js";
import { withBuiltins } from "./library.js";
import { demandDriven } from "./magic.js";
import { withoutDivisionTraps } from "./overflow.js";
import { payingForEachInstance, withRestoringAsWeak } from "./penalties.js";
import { withProjections } from "./projections.js";
import { isPositive, type Query } from "./query.js";
import { requireShortRanges } from "./ranges.js";
import { atom, derivation, elementsOf, literalsOf, partsOf, type Rule, type Shown, termsOf } from "./rules.js";
import type { IsInQuestion } from "./statements.js";
import { subterms } from "./terms.js";

/** The form that each dialect's front end produces: rules without templates, sorts or types. */
export interface Untyped {
  readonly rules: readonly Rule[];
  readonly shown: readonly Shown[];
  /** The hint for an unsafe variable, which states the dialect's rule for safety. */
  readonly unsafeHint: string;
  /**
   * Whether every argument lies in a finite sort. Arithmetic and aggregates then have clingo's meaning, and not DLV's.
   */
  readonly isSorted?: boolean;
  /** The places of the template rules that only an assumption or a query uses. */
  readonly forQuestions?: ReadonlySet<Place>;
}

export interface Lowered {
  /** Rules that use only constructs that clingo has. */
  readonly rules: readonly Rule[];
  obstaclesToFiniteness(): Diagnostic[];
}

export function lowered(
  program: Untyped,
  maxint: number | undefined,
  query: Query | undefined,
  isInQuestion: IsInQuestion,
): Lowered {
  const flat = program.rules.map(payingForEachInstance).flatMap(withRestoringAsWeak).map(flattened);
  // An assumption or a query may use negative numbers, even if the program does not.
  const inQuestions = integersOf(program, maxint, () => true);
  const isInProgram: IsInQuestion = (written) => !isInQuestion(written) && !program.forQuestions?.has(written.place);
  const inProgram = { ...integersOf(program, maxint, isInProgram), valueRange: inQuestions.valueRange };
  const integersIn = (rule: Rule): IntegerSemantics => (isInProgram(rule) ? inProgram : inQuestions);
  const obstaclesIn = (rules: readonly Rule[]): Diagnostic[] =>
    program.isSorted ? [] : obstaclesToFiniteness(rules, inProgram.least === 0 && !mayBeNegative(program));

  // Magic sets could make a finite program endless, so they are used only if bottom-up grounding may not end.
  const endsBottomUp = (): boolean => {
    const rules = flat.map((rule) => withIntegers(rule, integersIn(rule)));
    return rules.every((rule) => unboundIn(rule).length === 0) && obstaclesIn(rules).length === 0;
  };
  const isAssumption = (rule: Rule): boolean => isInQuestion(rule) && rule.head[0]?.name !== query?.head.name;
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
  const estimator = new IntervalEstimator(safe);
  for (const rule of safe) requireShortRanges(rule, estimator);
  return {
    rules: withProjections(withProducts(withBuiltins(withSafeSums(safe, estimator)))).map((rule) =>
      hardened(withoutDivisionTraps(rule, inProgram.valueRange), inProgram.valueRange),
    ),
    obstaclesToFiniteness: () => obstaclesIn(safe),
  };
}

const hasAggregate = (rule: Rule): boolean => literalsOf(rule).some(({ kind }) => kind === "aggregate");

/** Magic sets for the query and the assumptions together. The only constraints are those of the assumptions. */
function drivenByQuestions(rules: readonly Rule[], query: Query, integersIn: (rule: Rule) => IntegerSemantics): Rule[] {
  const constraints = rules.filter(({ head }) => head.length === 0);
  const asked = [query.head, ...partsOf(constraints.flatMap(({ body }) => body))];
  const goal = atom("_asked", [], query.place);
  const { demand, rules: driven } = demandDriven(
    [
      ...rules.map((rule) => withDemandedRanges(rule, integersIn(rule))),
      ...asked.map((part) => derivation(goal, [{ ...part, negated: false }])),
    ],
    goal,
    new Set(),
    (rule) => withDemandedEquationsSolved(rule, integersIn(rule)),
  );
  return [derivation(demand), ...driven, ...constraints];
}

/** Whether an aggregate's tuple subtracts. Unlike the result of an equation, such a term may fall below 0. */
function mayBeNegative({ rules }: Untyped): boolean {
  const tuples = rules.flatMap(elementsOf).flatMap(({ head }) => (head.kind === "tuple" ? head.args : []));
  return subterms(tuples).some((term) => term.kind === "operation" && term.name === "-");
}

/** The semantics of integers that follows from the included rules and numbers. */
function integersOf(program: Untyped, maxint: number | undefined, isIncluded: IsInQuestion): IntegerSemantics {
  const literals = program.rules.filter(isIncluded).flatMap(literalsOf);
  const written = subterms(termsOf(literals)).flatMap((term) =>
    term.kind === "number" && isIncluded(term) ? term.value : [],
  );
  const isUnbounded = literals.some(({ kind }) => kind === "aggregate") && !program.isSorted;
  const largest = written.reduce(
    (most, value) => Math.max(most, Math.abs(value)),
    isUnbounded ? MAX_INT : (maxint ?? MAX_INT),
  );
  const least = written.some((value) => value < 0) ? -largest : 0;
  return {
    maxint,
    least,
    valueRange: [mayBeNegative(program) ? -largest : least, largest],
    boundsResults: !program.isSorted,
  };
}
