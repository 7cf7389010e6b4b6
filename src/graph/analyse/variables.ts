import type { Unknown } from "../../core/core.js";
import { ValueMap } from "../../core/value-map.js";
import { memoised, remember } from "../../support/collections.js";
import { at } from "../../support/invariant.js";
import type { Node, NodeOf } from "../node.js";
import { declaredBounds, twoValuesOf } from "./declared.js";
import type { DefinitionFacts, KeyBounds } from "./facts.js";

/** The reads that propagation takes as variables: those of integer unknowns with known keys and ranges. */
export class Variables {
  readonly declared: (unknown: Unknown) => readonly KeyBounds[] | undefined;
  /** The declared bounds of the unknowns that have been asked for. Each is the variable for its key. */
  readonly byKey = new Map<Unknown, ValueMap<KeyBounds>>();

  constructor(private readonly facts: DefinitionFacts) {
    this.declared = declaredBounds(facts);
  }

  /** An unknown with two values is smaller as a switch than as a choice within bounds, so it is no variable. */
  readonly includes = (node: Node): node is NodeOf<"read"> =>
    node.op === "read" &&
    at(node.args, 0).known &&
    this.facts.bounds.summaryOf(node).kind === "int" &&
    !twoValuesOf(node.declaration) &&
    this.declared(node.declaration.unknown) !== undefined;

  readonly occurIn: (node: Node) => boolean = memoised(
    (node: Node) => !node.known && (node.args.some(this.occurIn) || this.includes(node)),
  );

  /** Whether the node adds in some variable, with a known coefficient. */
  readonly occurLinearlyIn: (node: Node) => boolean = memoised((node: Node) => {
    const hasKnown = (count: number): boolean => node.args.slice(0, count).some(({ known }) => known);
    const isOpen =
      ["add", "subtract", "negate"].includes(node.op) ||
      (node.op === "multiply" && hasKnown(2)) ||
      ((node.op === "if" || node.op === "sum") && hasKnown(1));
    return !node.known && (isOpen ? node.args.some(this.occurLinearlyIn) : this.includes(node));
  });

  of({ declaration: { unknown } }: NodeOf<"read">): ValueMap<KeyBounds> {
    return remember(this.byKey, unknown, () => {
      const variables = new ValueMap<KeyBounds>();
      for (const bounds of this.declared(unknown) ?? []) variables.set(bounds.key, bounds);
      return variables;
    });
  }
}
