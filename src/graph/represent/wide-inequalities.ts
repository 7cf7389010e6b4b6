import { unique } from "../../support/collections.js";
import { at } from "../../support/invariant.js";
import { type Guard, inequalitiesOf } from "../guards.js";
import { linearForm, type Terms } from "../linear-form.js";
import { type Node, operands } from "../node.js";
import { isSum } from "../reads.js";
import type { Planning, WideInequality } from "./plan.js";
import { isWideComparison, type Polynomial, planSumOf } from "./sums.js";

/** A difference is written once for each value of its offset. With more values, one `#sum` is smaller. */
const MAX_OFFSETS = 256;
/** Each conditional in a difference doubles its rules. */
const MAX_BRANCHED_SIZE = 100;

export function planWideComparison(guard: Guard, planning: Planning): WideInequality | undefined {
  const { node } = guard;
  if ((node.op !== "less" && node.op !== "atMost") || !isWideComparison(node, planning)) return undefined;
  const { terms, plus } = at(inequalitiesOf(guard), 0);
  return asDifference(terms, plus, planning);
}

/** `subject` is a node with the polynomial's variables. */
export function planInequality(polynomial: Polynomial, subject: Node, planning: Planning): WideInequality {
  const { terms, products, plus } = polynomial;
  const difference = products.length === 0 ? asDifference(terms, plus, planning) : undefined;
  return difference ?? { kind: "sum", sum: planSumOf(polynomial, subject, planning) };
}

export function asDifference(terms: Terms, plus: number, planning: Planning): WideInequality | undefined {
  const { graph, nodes } = planning;
  const { constant, parts } = linearForm(terms);
  const wide = [...parts].filter(([{ isWide }]) => isWide);
  const narrow = [...parts].filter(([{ isWide }]) => !isWide);
  if (wide.length > 2 || !hasFewValues(narrow)) return undefined;

  const [choice, by = 0] = wide.find(([{ op, size }]) => op === "if" && size <= MAX_BRANCHED_SIZE) ?? [];
  if (choice) {
    const [condition, ...alternatives] = operands(choice);
    const others = [...parts].filter(([part]) => part !== choice);
    const branches = alternatives.map((branch) => asDifference([...others, [branch, by]], constant + plus, planning));
    return branches.every((branch) => branch !== undefined) ? { kind: "branches", condition, branches } : undefined;
  }

  const steps = wide.map(([part, coefficient]) => Math.abs(coefficient) * (nodes.layoutOf(part)?.stride ?? Number.NaN));
  const [scale = 1] = steps;
  const suits = Number.isSafeInteger(scale) && steps.every((step) => step === scale);
  if (!suits || (wide.length === 2 && graph.widths.areCrowded)) return undefined;
  return {
    kind: "difference",
    numbers: wide,
    scale,
    offset: { constant: constant + plus, parts: new Map(narrow) },
  };
}

function hasFewValues(parts: Terms): boolean {
  const sources = unique(parts.map(([part]) => part.soleDependency ?? part));
  return (
    !sources.some((part) => !part.known && isSum(part)) &&
    sources.reduce((all, { valueCount }) => all * valueCount, 1) <= MAX_OFFSETS
  );
}
