import type { ExprOf } from "../../core/core.js";
import { tupleTag } from "../../core/value.js";
import { zip } from "../../support/collections.js";
import { at } from "../../support/invariant.js";
import { Unsuitable } from "../budget.js";
import { elementsOf } from "../terms/compare.js";
import { construct } from "../terms/data.js";
import { membersOf, setOfMembers } from "../terms/members.js";
import type { Term, TermOf } from "../terms/term.js";
import type { Evaluation, Frame } from "./evaluation.js";

/**
 * Recursive sets get a pending condition for each possible element. The bodies are evaluated until they give no new
 * element, and each condition is then tied to what its body says. That is a positive cycle, so the sets are the least.
 */
export function evaluateLeast(evaluation: Evaluation, { variables, bodies }: ExprOf<"least">, frame: Frame): Term {
  const { terms, control, cycles, setting } = evaluation;
  const sets = variables.map(() => new Map<Term, TermOf<"pending">>());
  const setOf = (elements: ReadonlyMap<Term, Term>): Term =>
    setOfMembers(
      terms,
      Array.from(elements, ([term, guard]) => ({ guard, term })),
    );
  setting.notes.techniques.add("cycle of members");
  for (;;) {
    for (const [name, elements] of zip(variables, sets)) frame.values.set(name, setOf(elements));
    const results = bodies.map((body) => control.apart(control.path, () => evaluation.evaluate(body, frame)));
    if (results.some(({ term }) => term === terms.nothing)) return terms.nothing;
    let hasGrown = false;
    for (const [i, elements] of sets.entries()) {
      for (const { guard, term } of elementsOf(terms, membersOf(terms, at(results, i).term))) {
        hasGrown ||= !elements.has(term);
        const pending = elements.get(term) ?? (terms.fresh({ op: "pending" }, "bool") as TermOf<"pending">);
        pending.target = guard;
        elements.set(term, pending);
      }
    }
    if (hasGrown) continue;
    // That an element is absent could not be derived on a cycle of calls.
    if (cycles.isInsideCycle) throw new Unsuitable("a recursive set lies on a cycle of calls");
    for (const result of results) control.perform(result);
    return construct(terms, tupleTag(sets.length), sets.map(setOf));
  }
}
