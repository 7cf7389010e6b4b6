import type { Value } from "../../core/value.js";
import type { Node } from "../../graph/node.js";
import {
  boundsOf,
  elementOf,
  type Interval,
  isBounded,
  join,
  type Summary,
  summarise,
  summariseValue,
} from "../../graph/summary.js";
import { remember } from "../../support/collections.js";

/** The summaries of nodes, sharpened by the results of the calls that the evaluator has made for them. */
export class Summaries {
  private readonly results = new Map<Node, Summary>();
  private readonly sharpened = new Map<Node, Summary>();
  private isComplete = false;

  noteResult(call: Node, value: Value): void {
    const summary = summariseValue(value);
    this.results.set(call, join(this.results.get(call) ?? summary, summary));
  }

  /** Every call that a solution can make has been noted. */
  complete(): void {
    this.isComplete = this.results.size > 0;
  }

  of(node: Node): Summary {
    if (!this.isComplete || node.op === "constant" || isBounded(node.summary)) return node.summary;
    return remember(this.sharpened, node, () => {
      if (node.op === "call") return this.results.get(node) ?? node.summary;
      if (node.op === "variable")
        return node.binder.source.known && node.binder.source.op !== "steps"
          ? elementOf(this.of(node.binder.source))
          : node.summary;
      if (node.op === "read" && node.declaration.unknown.choice === "element")
        return elementOf(this.of(node.declaration.range));
      return summarise(
        node,
        node.args.map((arg) => ({ ...arg, summary: this.of(arg) })),
      );
    });
  }

  bounds(node: Node): Interval {
    return boundsOf(this.of(node));
  }

  magnitude(node: Node): number {
    const { low, high } = this.bounds(node);
    return Math.max(-low, high);
  }
}
