import type { Lambda } from "../../core/core.js";
import { Closure } from "../../core/value.js";
import { remember, zip } from "../../support/collections.js";
import { at } from "../../support/invariant.js";
import type { Graph } from "../graph.js";
import type { Node } from "../node.js";
import { Decline } from "./decline.js";

/** What all the calls of one recursion have in common. The holes become its parameters. */
export type CallPattern =
  | { readonly kind: "fixed"; readonly node: Node }
  | { readonly kind: "hole" }
  | { readonly kind: "closure"; readonly lambda: Lambda; readonly held: readonly CallPattern[] };

export interface OpenClosure {
  readonly lambda: Lambda;
  readonly held: readonly Node[];
}

const HOLE: CallPattern = { kind: "hole" };

export function openClosure(graph: Graph, node: Node): OpenClosure | undefined {
  if (node.op === "closure") return { lambda: node.lambda, held: node.args };
  if (node.op !== "constant" || !(node.value instanceof Closure)) return undefined;
  return { lambda: node.value.lambda, held: node.value.held.map((value) => graph.constant(value)) };
}

/** Numbers closures by their code and by that of the closures that they hold. */
export class Skeletons {
  private readonly numbers = new Map<string, number>();
  private readonly known = new Map<Node, number>();

  constructor(private readonly graph: Graph) {}

  of(node: Node): number {
    return remember(this.known, node, () => {
      const closure = openClosure(this.graph, node);
      const text = closure ? `${closure.lambda.id}(${closure.held.map((part) => this.of(part))})` : "";
      return remember(this.numbers, text, () => this.numbers.size);
    });
  }
}

/**
 * A single unknown value is a hole from the start. As a parameter it is joined once, and all guards see that one value.
 */
export function patternOf(graph: Graph, node: Node): CallPattern {
  const closure = openClosure(graph, node);
  if (closure)
    return { kind: "closure", lambda: closure.lambda, held: closure.held.map((part) => patternOf(graph, part)) };
  return node.known || node.isUnknownSet || node.holdsUnknownFunction || node.op === "construct"
    ? { kind: "fixed", node }
    : HOLE;
}

/** A pattern that covers the node too. It is the same object if the given one already does. */
export function widen(graph: Graph, pattern: CallPattern, node: Node): CallPattern {
  if (pattern.kind === "fixed" && pattern.node === node) return pattern;
  if (pattern.kind === "closure") {
    const held = zip(pattern.held, openClosure(graph, node)?.held ?? []).map(([part, arg]) => widen(graph, part, arg));
    return held.every((part, i) => part === pattern.held[i]) ? pattern : { ...pattern, held };
  }
  if (node.holdsUnknownFunction || (pattern.kind === "fixed" && pattern.node.holdsUnknownFunction))
    throw new Decline("a recursion passes on different functions");
  return HOLE;
}

/** The parts of the node that stand in the pattern's holes. */
export function holesOf(graph: Graph, pattern: CallPattern, node: Node): Node[] {
  if (pattern.kind !== "closure") return pattern.kind === "hole" ? [node] : [];
  return zip(pattern.held, openClosure(graph, node)?.held ?? []).flatMap(([part, arg]) => holesOf(graph, part, arg));
}

export function fixedPartsOf(pattern: CallPattern): Node[] {
  return pattern.kind === "closure"
    ? pattern.held.flatMap(fixedPartsOf)
    : pattern.kind === "fixed"
      ? [pattern.node]
      : [];
}

export function fill(graph: Graph, root: CallPattern, holes: readonly Node[]): Node {
  let next = 0;
  const visit = (pattern: CallPattern): Node =>
    pattern.kind === "closure"
      ? graph.strict({ op: "closure", lambda: pattern.lambda }, pattern.held.map(visit))
      : pattern.kind === "fixed"
        ? pattern.node
        : at(holes, next++);
  return visit(root);
}

export function patternKey(pattern: CallPattern): string {
  return pattern.kind === "closure"
    ? `${pattern.lambda.id}(${pattern.held.map(patternKey)})`
    : pattern.kind === "fixed"
      ? `#${pattern.node.id}`
      : "_";
}
