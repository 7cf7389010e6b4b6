import { underlying } from "../terms/affine.js";
import { tagsOf } from "../terms/data.js";
import { and, implies } from "../terms/logic.js";
import { isConstant, type Term } from "../terms/term.js";
import type { Terms } from "../terms/terms.js";
import { Path } from "./path.js";

/** A value, and the condition under which computing it does not fail. */
export interface Result {
  readonly term: Term;
  readonly succeeds: Term;
}

/** Where evaluation stands: the path to here, and what must hold for it not to have failed on the way. */
export class Control {
  path: Path;
  /** The result of what fails for sure. */
  readonly failure: Result;
  /** For each term that was the value of some expression, a path on which it was. */
  private readonly reached = new Map<Term, Path>();
  /** For the terms that only a claim has reached, the condition that it does not fail. */
  private readonly provisos = new Map<Term, Term>();
  private conditions: Term[] = [];

  constructor(private readonly terms: Terms) {
    this.path = Path.start(terms);
    this.failure = { term: terms.nothing, succeeds: terms.false };
  }

  /** Runs an evaluation on another path, and returns its condition of success instead of requiring it. */
  apart(path: Path, evaluate: () => Term): Result {
    const [outerPath, outerConditions] = [this.path, this.conditions];
    [this.path, this.conditions] = [path, []];
    const term = evaluate();
    const succeeds = term === this.terms.nothing ? this.terms.false : and(this.terms, this.conditions);
    [this.path, this.conditions] = [outerPath, outerConditions];
    return { term: succeeds === this.terms.false ? this.terms.nothing : term, succeeds };
  }

  /** Runs the last statement, which may fail in a solution. A path then no longer shows that evaluation gets there. */
  allowingFailure(evaluate: () => Result): Result {
    const earlier = new Map(this.reached);
    const result = evaluate();
    for (const term of this.reached.keys()) if (!earlier.has(term)) this.provisos.set(term, result.succeeds);
    for (const [term, path] of earlier) this.reached.set(term, path);
    return result;
  }

  /** Conditions under which, together, the term surely has one value in a solution. */
  whereReached(term: Term): readonly Term[] | undefined {
    const path = this.reached.get(term);
    return path && [path.condition, this.provisos.get(term) ?? this.terms.true];
  }

  /** Runs an evaluation that happens only if the guard holds. Its failures count only then. */
  under(guard: Term, evaluate: () => Term): Term {
    if (guard === this.terms.false || guard === this.terms.nothing) return this.terms.nothing;
    const { term, succeeds } = this.apart(guard === this.terms.true ? this.path : this.path.under(guard), evaluate);
    this.require(implies(this.terms, guard, succeeds));
    return term;
  }

  require(condition: Term): void {
    if (condition !== this.terms.true) this.conditions.push(condition);
  }

  perform({ term, succeeds }: Result): Term {
    this.require(succeeds);
    return term;
  }

  /** Notes that an expression has this value here, and narrows it to the path. A field that `whole` surely has is there wherever that is. */
  arriveAt(term: Term, whole?: Term): Term {
    if (isConstant(term)) return term;
    const base = underlying(term);
    const path = (whole && tagsOf(whole).length === 1 && this.reached.get(whole)) || this.path;
    if (term.sort !== "bool" && (path.isUnconditional || !this.reached.has(base))) this.reached.set(base, path);
    return this.path.narrow(term);
  }
}
