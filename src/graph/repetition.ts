import type { Node } from "./node.js";

const MAX_REPEATED_SIZE = 30;

/**
 * Nodes are shared, so opening each wherever it is used could take exponential space. The function that this returns
 * notes each large node that it is given, and tells whether it has been given it before, for the same purpose.
 */
export function repetitionCheck(): (node: Node, purpose?: string) => boolean {
  const seen = new Set<string>();
  return (node, purpose = "") => {
    if (node.size <= MAX_REPEATED_SIZE) return false;
    const key = `${purpose} ${node.id}`;
    const isRepeated = seen.has(key);
    seen.add(key);
    return isRepeated;
  };
}
