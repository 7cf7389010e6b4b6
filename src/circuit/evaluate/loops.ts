import type { Expr, ExprOf } from "../../core/core.js";
import { and, implies, not } from "../terms/logic.js";
import { membersOf, setOfMembers } from "../terms/members.js";
import { ifThenElse } from "../terms/merge.js";
import { ascendingElements } from "../terms/sets.js";
import type { Guarded, Term } from "../terms/term.js";
import type { Evaluation, Frame } from "./evaluation.js";

// A loop runs once for each possible member of its set, under the guard that the member is there.

export function evaluateForall(evaluation: Evaluation, expr: ExprOf<"forall" | "gather">, frame: Frame): Term {
  const { terms, control } = evaluation;
  const source = evaluation.evaluate(expr.source, frame);
  if (source === terms.nothing) return source;
  const verdicts = membersOf(terms, source).map(({ guard, term }) => {
    frame.values.set(expr.variable, term);
    const holds = control.under(guard, () => evaluation.evaluate(expr.body, frame));
    return holds === terms.nothing ? terms.true : implies(terms, guard, holds);
  });
  return and(terms, verdicts);
}

export function evaluateFold(evaluation: Evaluation, expr: ExprOf<"fold">, frame: Frame): Term {
  const { terms, control } = evaluation;
  const source = evaluation.evaluate(expr.source, frame);
  let state = source === terms.nothing ? source : evaluation.evaluate(expr.start, frame);
  for (const { guard, term } of ascendingElements(terms, source)) {
    if (state === terms.nothing) break;
    frame.values.set(expr.variable, term).set(expr.state, state);
    state = ifThenElse(
      terms,
      guard,
      control.under(guard, () => evaluation.evaluate(expr.body, frame)),
      state,
    );
  }
  return state;
}

/** A comprehension gives its members one by one, so that no set is built for each of them. */
export function evaluateGather(evaluation: Evaluation, root: Expr, frame: Frame): Term {
  const { terms, control } = evaluation;
  const members: Guarded[] = [];

  /** Gives `nothing` if it fails. */
  function generate(expr: Expr, guard: Term): Term {
    const under = (condition: Term, inner: Expr): Term =>
      control.under(condition, () => generate(inner, and(terms, [guard, condition])));
    const first =
      expr.kind === "if"
        ? expr.condition
        : expr.kind === "let"
          ? expr.value
          : expr.kind === "gather"
            ? expr.source
            : expr;
    const value = evaluation.evaluate(first, frame);
    if (value === terms.nothing) return value;
    if (expr.kind === "let") {
      frame.values.set(expr.variable, value);
      return generate(expr.body, guard);
    }
    if (expr.kind === "if") {
      under(value, expr.consequent);
      under(not(terms, value), expr.alternative);
      return terms.true;
    }
    for (const member of membersOf(terms, value)) {
      if (expr.kind === "gather") {
        frame.values.set(expr.variable, member.term);
        under(member.guard, expr.body);
      } else members.push({ guard: and(terms, [guard, member.guard]), term: member.term });
    }
    return terms.true;
  }

  return generate(root, terms.true) === terms.nothing ? terms.nothing : setOfMembers(terms, members);
}
