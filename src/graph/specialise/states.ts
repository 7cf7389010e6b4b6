import { memoised, unique } from "../../support/collections.js";
import { reachable } from "../../support/graph.js";
import { isConstant, type Node } from "../node.js";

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

/** The one unknown value that the node follows from, or else the node itself. */
const originOf = (node: Node): Node => node.soleDependency ?? node;

/** A known function of one of the inputs is only a table over that input, however it was computed. */
export function isState(node: Node, inputs: readonly Node[]): boolean {
  const isTable =
    node.summary.kind !== "set" &&
    node.op !== "construct" &&
    inputs.some((input) => originOf(input) === originOf(node) && input.summary.kind === "int");
  return !isTable && !isPlainSum(node);
}

/** A conjunction or a disjunction over a list is only a quantifier. */
export const isStateInResult = (node: Node, inputs: readonly Node[]): boolean =>
  (node.summary.kind !== "bool" || node.op === "if") && isState(node, inputs);

/** The most values that a list or a record is spelt with. The Graph has encodings of its own for pairs and triples. */
const mostValuesFor = (unknownParts: number): number => (unknownParts > 3 ? 100 : unknownParts > 2 ? 10_000 : Infinity);

const unknownPartsOf: (node: Node) => number = memoised((node: Node) =>
  node.op === "construct" ? node.args.reduce((total, arg) => total + unknownPartsOf(arg), 0) : Number(!node.known),
);

/** Whether a large value is left whole, as the rows of a grid are in a set of rows. The key of an unknown is no value. */
export function spellsLargeValue(root: Node): boolean {
  const parts = reachable([root], (node) => (node.known || node.op === "read" ? [] : node.args));
  return [...parts].some((node) => node.valueCount > mostValuesFor(unknownPartsOf(node)));
}

/** A call that the evaluator would have to make for each combination of several unknown values. */
export function combinesUnknowns(parts: readonly Node[]): boolean {
  const values = (node: Node): Node[] =>
    node.known ? [] : node.op === "construct" || node.op === "closure" ? node.args.flatMap(values) : [originOf(node)];
  const all = unique(parts.flatMap(values));
  return all.length > 1 || all.some((node) => node.summary.kind !== "int" && !isPlain(node));
}
