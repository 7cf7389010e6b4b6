import { spanOf } from "../../core/intervals.js";
import { defined } from "../../support/invariant.js";
import type { Guard } from "../guards.js";
import type { Knowledge } from "../knowledge.js";
import { linearForm } from "../linear-form.js";
import { afterGuards } from "./flat.js";
import { type Affine, orderFormOf } from "./order.js";
import type { DisjunctionPlan, Planning, Reification } from "./plan.js";

/** With so few levels, the converse of a reified comparison costs little, and saves the need to project. */
const MAX_LEVELS_FOR_CONVERSE = 16;

/** Plans a clause that has differences among its parts. An objective searches better without converses. */
export function planDisjunction(
  parts: readonly Guard[],
  outer: Knowledge,
  planning: Planning,
  optimises: boolean,
): DisjunctionPlan | undefined {
  const knowledge = afterGuards(parts, outer);
  const differences = parts.flatMap((broken): { broken: Guard; form?: Affine }[] => {
    const form = orderFormOf(broken, knowledge, planning);
    if (form) return form.parts.length === 2 ? [{ broken, form }] : [];
    return !knowledge.decides(broken.node) && planning.nodes.differenceOf(broken) ? [{ broken }] : [];
  });
  const guards = parts.filter((part) => !differences.some(({ broken }) => broken === part));
  const last = differences.pop();
  if (!last) return undefined;

  const isShort = (form: Affine): boolean =>
    form.parts.every(([part]) => spanOf(defined(planning.nodes.levelsOf(part))) <= MAX_LEVELS_FOR_CONVERSE);
  const reified = differences.map(({ broken, form }, i): Reification => {
    if (!form) return { broken, uniqueness: "projection" };
    if (i === differences.length - 1 && last.form && areExhaustive(form, last.form, planning))
      return { broken, uniqueness: "exclusion" };
    return { broken, uniqueness: !optimises && isShort(form) ? "converse" : "projection" };
  });
  return { kind: "disjunction", knowledge, guards, reified, last: last.broken };
}

/** Whether at least one of the two sums is 0 or more, whatever the unknowns are. */
function areExhaustive(a: Affine, b: Affine, { bounds, graph }: Planning): boolean {
  const total = bounds.of(graph.primitive("add", a.offset, b.offset));
  return linearForm([...a.parts, ...b.parts]).parts.size === 0 && total.low >= -1;
}
