import { components } from "../support/graph.js";
import type { Graph } from "./graph.js";
import { type Node, operands } from "./node.js";

export type Terms = readonly (readonly [Node, number])[];

export interface LinearForm {
  readonly constant: number;
  /** Each with its coefficient, which is not 0. */
  readonly parts: ReadonlyMap<Node, number>;
}

/** Past this, a double may have been rounded. */
const MAX_COEFFICIENT = 2 ** 40;

/**
 * Multiplies a sum out and merges like terms: `10 * (x + y) - x + 1` is `9x + 10y + 1`.
 * A known sum stays one part, unless `opensKnown` is set.
 */
export function linearForm(terms: Terms, opensKnown = false): LinearForm {
  const linearOperands = (node: Node): Terms => (node.known && !opensKnown ? [] : operandsOfSum(node));
  const coefficients = new Map<Node, number>();
  const add = (node: Node, by: number): unknown => coefficients.set(node, (coefficients.get(node) ?? 0) + by);
  for (const [node, by] of terms) add(node, by);

  // Nodes are shared, so each waits for the coefficients from all that use it.
  const order = components(
    terms.map(([node]) => node),
    (node) => linearOperands(node).map(([arg]) => arg),
  ).flatMap(({ members }) => members);
  const parts: [Node, number][] = [];
  let constant = 0;
  for (const node of order.toReversed()) {
    const by = coefficients.get(node) ?? 0;
    const inner = linearOperands(node);
    const isExact = (factor: number): boolean => Math.abs(by * factor) <= MAX_COEFFICIENT;
    if (node.op === "constant" && typeof node.value === "number" && isExact(node.value)) constant += by * node.value;
    else if (inner.length > 0 && inner.every(([, factor]) => isExact(factor)))
      for (const [arg, factor] of inner) add(arg, by * factor);
    else if (by !== 0) parts.push([node, by]);
  }
  return { constant, parts: new Map(parts.toReversed()) };
}

/** The terms of `left - right`. */
export const difference = (left: Node, right: Node): Terms => [
  [left, 1],
  [right, -1],
];

/** Builds the node for a sum of terms. The caller must know that no partial sum overflows. */
export function fromLinearForm(graph: Graph, terms: Terms, plus = 0): Node {
  const { constant, parts } = linearForm(terms, true);
  const multiple = (node: Node, by: number): Node => graph.primitive("multiply", graph.constant(by), node);
  const [first, ...others] = [
    ...parts,
    ...(constant + plus === 0 ? [] : [[graph.constant(1), constant + plus] as const]),
  ];
  if (!first) return graph.constant(0);
  const start = first[1] === -1 ? graph.primitive("negate", first[0]) : multiple(first[0], first[1]);
  return others.reduce(
    (sum, [node, by]) => graph.primitive(by < 0 ? "subtract" : "add", sum, multiple(node, Math.abs(by))),
    start,
  );
}

function operandsOfSum(node: Node): Terms {
  const [a, b] = operands(node);
  switch (node.op) {
    case "add":
    case "subtract":
      return [
        [a, 1],
        [b, node.op === "add" ? 1 : -1],
      ];
    case "negate":
      return [[a, -1]];
    case "multiply":
      return a.op === "constant" ? [[b, a.value as number]] : b.op === "constant" ? [[a, b.value as number]] : [];
    default:
      return [];
  }
}
