import { memoised } from "../../support/collections.js";
import { isConstant, isSource, type Node } from "../node.js";
import { unknownParts } from "../reads.js";

// The Graph spells a computed value as one term, and so grounds every value that it can have. That does not suit a
// state which a recursion or a fold carries along. Such a statement is better off as a circuit.

/** Thrown where a statement turns out to carry a state. */
export class CarriesState {}

export function unlessStateful<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (thrown) {
    if (thrown instanceof CarriesState) return undefined;
    throw thrown;
  }
}

/** A condition with more nodes than this has been built up step by step. */
const MAX_PLAIN_CONDITION = 60;

/** Whether each part of the value is known, or follows from a single unknown value. */
const isPlain: (node: Node) => boolean = memoised((node: Node) => {
  if (node.known || node.op === "read") return node.args.every(isPlain);
  if (node.soleDependency) return node.soleDependency.op === "read" && isPlain(node.soleDependency);
  if (node.op === "construct" || node.op === "closure") return node.args.every(isPlain);
  return node.summary.kind === "bool" && node.op !== "if" && node.size <= MAX_PLAIN_CONDITION;
});

/** The Graph makes one aggregate of these, however they are added up. */
const isPlainSum: (node: Node) => boolean = memoised((node: Node) => {
  const isScaled = node.op === "multiply" && node.args.some(({ known }) => known);
  const isCounted = node.op === "if" && node.args.every(isPlain) && node.args.some((arg) => isConstant(arg, 0));
  return (
    isPlain(node) ||
    isCounted ||
    ((isScaled || node.op === "add" || node.op === "subtract") && node.args.every(isPlainSum))
  );
});

export const isStateInArgument = (node: Node): boolean => !isPlainSum(node);

/** A conjunction or a disjunction over a list is only a quantifier. */
export const isStateInResult = (node: Node): boolean =>
  !isPlainSum(node) && (node.summary.kind !== "bool" || node.op === "if");

/** A call that the evaluator would have to make for each combination of several unknown values. */
export const combinesUnknowns = (parts: readonly Node[]): boolean =>
  new Set(parts.flatMap((part) => [...unknownParts(part)].filter(isSource))).size > 1;
