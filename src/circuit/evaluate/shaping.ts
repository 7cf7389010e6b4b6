import { CONS, type Data, type Interval, itemsOf } from "../../core/value.js";
import { memoised, remember } from "../../support/collections.js";
import { hull } from "../terms/bounds.js";
import { tagsOf } from "../terms/data.js";
import { commonRoot, outputsOf, rootOf } from "../terms/tables.js";
import { type Guarded, isConstant, isWhole, perTerm, type Term } from "../terms/term.js";
import type { Evaluation } from "./evaluation.js";

const examined = memoised((_: Evaluation) => new Map<Term, void>());

/** The least and the greatest length of a list. */
const lengthOf: (list: Term) => Interval = perTerm((list: Term): Interval => {
  if (list.op === "choice") return list.args.map(lengthOf).reduce(hull);
  if (list.op === "construct") {
    const { low, high } = lengthOf(list.args[1] as Term);
    return { low: low + 1, high: high + 1 };
  }
  const values = isConstant(list) ? [list.value] : outputsOf(list);
  const lengths = values.flatMap((value) => (value ? itemsOf(value as Data).length : []));
  return lengths.map((length) => ({ low: length, high: length })).reduce(hull);
});

/**
 * `take xs k` and `drop xs k` merge lists of different lengths, and what is built from them no longer knows how long
 * it is. So this notes the outermost variable that decides such a merge. With each of its values, all lengths are known.
 */
export function noteShaping(evaluation: Evaluation, branches: readonly Guarded[]): void {
  const lists = branches.map(({ term }) => term).filter(({ sort }) => sort === "data");
  if (!lists.some((list) => tagsOf(list).includes(CONS))) return;
  const root = commonRoot(branches.map(({ guard }) => guard));
  const { low, high } = lists.map(lengthOf).reduce(hull);
  if (!root || root.sort === "bool" || low === high) return;
  remember(examined(evaluation), root, () => {
    const bindings = evaluation.calls.framesAroundRecursion().flatMap(({ values }) => [...values]);
    const [name] = bindings.find(([{ written }, term]) => written && isWhole(term) && rootOf(term) === root) ?? [];
    if (name) evaluation.setting.notes.shaping.add(name);
  });
}
