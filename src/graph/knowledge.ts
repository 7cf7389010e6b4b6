import { remember } from "../support/collections.js";
import { type Binder, isSource, type Node } from "./node.js";

/** Which values are available at some place. Known values always are, and an unknown one is once it has been joined. */
export interface Knowledge {
  /** Whether the available values are all that the node depends on. */
  decides(node: Node): boolean;
}

/** The knowledge where no unknown value has been joined. */
export const KNOWN: Knowledge = { decides: ({ known }) => known };

/** `binds` tells the variables in scope. A loop over one of them would hide it, and so is never decided. */
export function knowledgeOf(
  joined: { has(node: Node): boolean },
  binds: (binder: Binder) => boolean = () => false,
): Knowledge {
  const verdicts = new Map<Node, boolean>();
  function decides(node: Node): boolean {
    if (node.known || joined.has(node)) return true;
    if (isSource(node) || ("binder" in node && binds(node.binder))) return false;
    return remember(verdicts, node, () => node.args.every(decides));
  }
  return { decides };
}

export function withJoined(knowledge: Knowledge, nodes: readonly Node[]): Knowledge {
  return nodes.length > 0 ? knowledgeOf({ has: (node) => nodes.includes(node) || knowledge.decides(node) }) : knowledge;
}
