import type { Expr, Unknown } from "../../core/core.js";
import { outsideUnknownDomain } from "../../core/evaluate/assignment.js";
import type { SetValue, Value } from "../../core/value.js";
import { ValueMap } from "../../core/value-map.js";
import { remember } from "../../support/collections.js";
import type { Place } from "../../support/report/source.js";
import { Unsuitable } from "../budget.js";
import { casesOf, member } from "../terms/compare.js";
import { setOfMembers } from "../terms/members.js";
import { choice } from "../terms/merge.js";
import { ascendingElements } from "../terms/sets.js";
import { rootOf } from "../terms/tables.js";
import { isConstant, sortOf, type Term, type TermOf } from "../terms/term.js";
import { apply } from "./apply.js";
import type { Evaluation } from "./evaluation.js";

/** An integer with more values than this is better off with digits, which only the Graph has. */
const MAX_LISTED_INTEGERS = 2000;

/** An unknown without a declared domain is asked for at this key, if the condition holds. */
export interface Demand {
  readonly unknown: Unknown;
  readonly key: Value;
  readonly condition: Term;
}

/** The terms for the values of unknowns. */
export class Reads {
  demands: Demand[] = [];
  /** The demands of a call that adds to this depend on the path to it. */
  conditionalDemands = 0;
  private readonly cells = new Map<Unknown, ValueMap<Term>>();
  private readonly declared = new Map<Expr, Term>();

  constructor(private readonly evaluation: Evaluation) {}

  read(unknown: Unknown, key: Term, place: Place | undefined): Term {
    const { terms, control, known } = this.evaluation;
    const keys = unknown.domain && this.inDeclaration(unknown.domain, unknown);
    const options = casesOf(terms, key).map(({ guard, value }) => {
      const term = control.under(guard, () => {
        const isThere = keys ? member(terms, keys, terms.constant(value)) : terms.true;
        if (isThere === terms.false) return terms.nothing;
        control.require(isThere);
        if (!keys) this.demand(unknown, value);
        return remember(
          remember(this.cells, unknown, () => new ValueMap()),
          value,
          () => this.cell(unknown, value),
        );
      });
      if (term === terms.nothing && keys && isConstant(keys))
        known.noteFailure(outsideUnknownDomain(unknown, value, undefined, place), [rootOf(key)]);
      return { guard, term };
    });
    return choice(terms, options);
  }

  private demand(unknown: Unknown, key: Value): void {
    const { path } = this.evaluation.control;
    this.demands.push({ unknown, key, condition: path.condition });
    if (!path.isUnconditional) this.conditionalDemands++;
  }

  /** The declaration rules out its own failures. */
  private inDeclaration(expr: Expr, { place }: Unknown): Term {
    return remember(this.declared, expr, () => this.evaluation.closed(expr, place).term);
  }

  private cell(unknown: Unknown, key: Value): Term {
    const { terms, control } = this.evaluation;
    const detail = `${terms.identity(unknown)} ${terms.constant(key).id}`;
    const { term: range } = control.apart(control.path.intoCall(), () =>
      apply(this.evaluation, this.inDeclaration(unknown.range, unknown), [terms.constant(key)], unknown.place),
    );
    const values = this.candidatesIn(range);
    if (unknown.choice === "subset") {
      const members = values.map((element) => {
        const term = terms.constant(element);
        return { guard: terms.shared({ op: "holds", unknown, key, element }, `${detail} ${term.id}`, "bool"), term };
      });
      return setOfMembers(terms, members);
    }
    const [first, second] = values;
    if (first === undefined || second === undefined) return first === undefined ? terms.nothing : terms.constant(first);
    return terms.shared({ op: "read", unknown, key, values }, detail, sortOf(first));
  }

  private candidatesIn(range: Term): readonly Value[] {
    if (!isConstant(range))
      return ascendingElements(this.evaluation.terms, range).map(({ term }) => (term as TermOf<"constant">).value);
    const set = range.value as SetValue;
    if (typeof set.least === "number" && set.size > MAX_LISTED_INTEGERS) throw new Unsuitable("an unknown is wide");
    return set.elements;
  }
}
