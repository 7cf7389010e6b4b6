import { reachable } from "../../support/graph.js";
import { ModelError, reject, type Warn, warning } from "../../support/report/diagnostic.js";
import { Problems } from "../../support/report/problems.js";
import type { Place } from "../../support/report/source.js";
import { childrenOf, freeVariables } from "../analysis.js";
import { type Expr, hasClaim, isUnknown, type Program, type Quantifier, type Unknown } from "../core.js";
import { Failure } from "../primitives.js";
import { hasUndecided, SetValue, UNDECIDED, type Value } from "../value.js";
import { outsideUnknownDomain } from "./assignment.js";
import { Evaluator, type World } from "./evaluator.js";
import { rangeAt } from "./ranges.js";
import type { WatchSet } from "./sets.js";

export function rejectFailure(thrown: unknown): never {
  if (thrown instanceof Failure) reject(thrown.message, thrown.place, { hint: thrown.hint });
  throw thrown;
}

/**
 * Evaluates the model with every unknown undecided. Whatever fails then would fail under any assignment, and is
 * a mistake, unless it refutes a claim. The evaluator is returned for the known values that it has computed.
 */
export function checkKnownValues(program: Program, warn: Warn, watchSet?: WatchSet): Evaluator {
  const evaluator = new Evaluator(
    new Set(program.quantifiers.flatMap(({ set, guard }) => (guard ? [set, guard] : [set]))),
    watchSet,
  );
  const world = new UndecidedWorld(evaluator);
  evaluator.enter(world);
  const problems = new Problems();
  // In PCF, to fail is just to have no value.
  const isPcf = program.language === "pcf";
  function attempt(mayFail: boolean, action: () => void): void {
    problems.attempt(() => {
      try {
        action();
      } catch (thrown) {
        if (!mayFail || !(thrown instanceof Failure)) rejectFailure(thrown);
      }
    });
  }
  for (const unknown of program.unknowns) attempt(isPcf, () => world.declare(unknown));
  for (const { kind, value, place } of program.goals)
    attempt(isPcf || kind === "claim", () => evaluator.evaluate(value, place));
  for (const { subject, place } of program.shown)
    if (!isUnknown(subject)) attempt(isPcf || hasClaim(program), () => evaluator.evaluate(subject, place));
  problems.settle();
  for (const quantifier of program.quantifiers) world.warnIfVacuous(quantifier, warn);
  evaluator.enter();
  return evaluator;
}

export class UndecidedWorld implements World {
  private readonly domains = new Map<Unknown, Value>();
  /** For each watched set or guard: whether it was ever non-empty, true or undecided. */
  private readonly wasNonVacuous = new Map<Expr, boolean>();
  private readonly skippedCode = new Set<Expr>();

  constructor(private readonly evaluator: Evaluator) {}

  declare(unknown: Unknown): void {
    if (!unknown.domain) return;
    const keys = this.evaluator.evaluate(unknown.domain, unknown.place);
    this.domains.set(unknown, keys);
    if (keys instanceof SetValue) for (const key of keys.elements) rangeAt(this.evaluator, unknown, key);
  }

  read(unknown: Unknown, key: Value, place: Place | undefined): Value {
    const keys = this.domains.get(unknown);
    if (keys instanceof SetValue && !hasUndecided(key) && !keys.has(key))
      throw outsideUnknownDomain(unknown, key, keys, place);
    try {
      if (!keys) rangeAt(this.evaluator, unknown, key);
    } catch (thrown) {
      // The mistake is in the declaration, even if it is a claim that reads the unknown.
      rejectFailure(thrown);
    }
    this.evaluator.calls.site = place;
    return UNDECIDED;
  }

  onValue(expr: Expr, value: Value): void {
    const vacuous = value === false || (value instanceof SetValue && value.size === 0);
    this.wasNonVacuous.set(expr, this.wasNonVacuous.get(expr) || !vacuous);
  }

  onSkip(expr: Expr): void {
    this.skippedCode.add(expr);
  }

  warnIfVacuous({ set, guard, place }: Quantifier, warn: Warn): void {
    const hint = "so its condition is never tested; check the bounds and the data";
    if (this.isAlwaysVacuous(set)) warn(warning("this quantifier's set is always empty", place, { hint }));
    else if (guard && this.isAlwaysVacuous(guard))
      warn(warning("this quantifier's guard never holds", place, { hint }));
  }

  private isAlwaysVacuous(expr: Expr): boolean {
    if (freeVariables(expr).length > 0) {
      return this.wasNonVacuous.get(expr) === false && !reachable(this.skippedCode, childrenOf).has(expr);
    }
    // A closed expression has one value, even where an unknown decides whether it is reached.
    try {
      if (!this.wasNonVacuous.has(expr)) this.evaluator.evaluate(expr);
    } catch (thrown) {
      if (!(thrown instanceof Failure || thrown instanceof ModelError)) throw thrown;
    }
    return this.wasNonVacuous.get(expr) === false;
  }
}
