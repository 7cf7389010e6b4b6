import { type BoundVariables, type Schedule, schedule, scheduleOf } from "./binding.js";
import { derivation, type Element, globalVariablesOf, type Literal, mapTerms, type Part, type Rule } from "./rules.js";
import { variable } from "./terms.js";

/** The context of a premise: the premises that the grounder evaluates before it, and the variables that they bind. */
export interface Context {
  readonly bound: BoundVariables;
  /** A rule that derives the element's head for each instance that the grounder reaches here. */
  rule(element: Element): Rule;
}

/** Replaces each premise of a safe rule, visiting the premises in grounding order. */
export function inContexts(rule: Rule, change: (premise: Literal, context: Context) => readonly Literal[]): Rule {
  const globals = globalVariablesOf(rule);

  function ruleFor({ head, condition }: Element, outer: readonly Literal[]): Rule {
    // Rename the element's local variables, so that they cannot clash with those of an aggregate in the context.
    const inner = mapTerms(derivation(head, condition), (term) =>
      term.kind === "variable" && !globals.has(term.name) ? variable(`${term.name}'`, term.place) : term,
    );
    return { ...inner, body: [...outer, ...inner.body], place: rule.place };
  }

  function inElements(literal: Literal, outer: readonly Literal[], bound: BoundVariables): Literal {
    if (literal.kind !== "aggregate") return literal;
    const elements = literal.elements.map((element) => {
      const { all } = walk(schedule(element.condition, bound), (inner, { head, condition }) =>
        ruleFor({ head, condition: [...(inner as Part[]), ...condition] }, outer),
      );
      return { ...element, condition: all as Part[] };
    });
    return { ...literal, elements };
  }

  /**
   * Negated atoms, and aggregates that bind nothing, are left out of contexts, so that a context depends on no
   * negation.
   */
  function walk(
    { steps, bound: atEnd }: Schedule<Literal>,
    ruleAfter: (context: readonly Literal[], element: Element) => Rule,
  ): { all: Literal[]; context: Literal[] } {
    const [all, context] = [[] as Literal[], [] as Literal[]];
    for (const [i, { literal, bound }] of steps.entries()) {
      const before = [...context];
      const premises = change(inElements(literal, before, bound), {
        bound,
        rule: (element) => ruleAfter(before, element),
      });
      const binds = (steps[i + 1]?.bound ?? atEnd).size > bound.size;
      all.push(...premises);
      context.push(
        ...premises.filter(({ kind, negated }) => (kind === "aggregate" ? binds : kind !== "atom" || !negated)),
      );
    }
    return { all, context };
  }

  const { all, context } = walk(scheduleOf(rule), (outer, element) => ruleFor(element, outer));
  return { ...rule, head: rule.head.map((literal) => inElements(literal, context, globals)), body: all };
}
