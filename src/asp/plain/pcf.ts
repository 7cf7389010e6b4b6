import { globalsOf } from "../../core/analysis.js";
import type { Expr, ExprOf, Program } from "../../core/core.js";
import type { Evaluator } from "../../core/evaluate/evaluator.js";
import { type SetValue, UNIT } from "../../core/value.js";
import { PCF_BUILTINS } from "../../front/desugar/pcf.js";
import { at } from "../../support/invariant.js";
import { MAX_INT } from "../../support/limits.js";
import type { Draft } from "../representations/draft.js";
import { atom, type Binding, between, oneOf } from "../rules/rules.js";
import { ANY, fresh, valueTerm } from "../rules/terms.js";
import { pcfLifter } from "./lift/lift.js";
import { readingFirst, scalarsIn } from "./lift/scalars.js";
import { PlainValues } from "./values.js";

/** The upper bounds keep `succ` from wrapping, and both from taking a fixpoint f(F) for a number. */
const PREAMBLE = `% The static preamble
inter((pred,X),X-1) :- domain(pred,X), X > 0, X <= ${MAX_INT}.
inter((succ,X),X+1) :- domain(succ,X), X < ${MAX_INT}.
inter((fix,F),Y) :- domain(fix,F), inter((F,f(F)),Y).
inter((f(F),X),Y) :- domain(f(F),X), inter((F,f(F)),FIX), inter((FIX,X),Y).
domain(F,f(F)) :- domain(fix,F).
domain(FIX,X) :- domain(f(F),X), inter((F,f(F)),FIX).`;

const FORCE = `% A variable that fix has bound has a value only if its fixpoint has one.
inter((force,f(F)),Y) :- domain(force,f(F)), inter((F,f(F)),Y).
inter((force,X),X) :- domain(force,X), X < f(0).
inter((force,(L,S)),(L,S)) :- domain(force,(L,S)).`;

function numberIn({ elements }: SetValue): Binding {
  const [term, low, high] = [fresh(), Number(elements[0] ?? 1), Number(elements.at(-1) ?? 0)];
  return high - low + 1 === elements.length
    ? { term, body: [between(term, { low, high })] }
    : oneOf("option", elements, term);
}

/** With unknowns, the program's constraint is that this is 0. */
function pcfTerm({ goals, shown }: Program): Expr {
  return goals[0] ? at((goals[0].value as ExprOf<"primitive">).args, 0) : (at(shown, 0).subject as Expr);
}

/** Writes the paper's rules for the term, and returns the fixed rules that they need. */
export function emitPcf(program: Program, evaluator: Evaluator, draft: Draft): string {
  const { builder } = draft;
  const searches = program.unknowns.length > 0;
  for (const unknown of program.unknowns) {
    const range = evaluator.apply(evaluator.evaluate(unknown.range), [UNIT]) as SetValue;
    builder.within(unknown.place, () =>
      draft.declare(unknown, { term: valueTerm(UNIT), body: [] }, () => numberIn(range)),
    );
  }

  const lifter = pcfLifter();
  const values = new PlainValues(draft, lifter, false);
  const whole = pcfTerm(program);
  const result = { name: "result", arity: 1 };
  builder.within(at([...program.goals, ...program.shown], 0).place, () => {
    const { term, body } = values.value(lifter.lift(readingFirst(scalarsIn(whole), whole)), {
      terms: new Map(),
      body: [],
      ownPredicates: false,
    });
    values.finish();
    builder.define(atom(result, [term]), body);
    builder.forbid([atom(result, [searches ? valueTerm(0) : ANY], true)]);
  });
  if (!searches) draft.outputs.set(result, { kind: "value", name: "result" });
  return globalsOf(program).includes(PCF_BUILTINS.force) ? `${PREAMBLE}\n\n${FORCE}` : PREAMBLE;
}
