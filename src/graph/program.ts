import type { Statement } from "../core/statements.js";
import type { Effect } from "./effects.js";
import type { Graph } from "./graph.js";
import type { Declaration, Node } from "./node.js";

/** A statement in first-order form. */
export interface Form {
  /** The constraint, the refutation of the claim, the objective, the shown value, or the set that an unknown is chosen from. */
  readonly node: Node;
  readonly declaration?: Declaration;
  readonly effect: Effect;
  /**
   * The effect without the guards that hold in every solution. A shown value rules nothing out, and has none. That of a
   * claim has only demands.
   */
  readonly effectInSolutions: Effect | undefined;
  readonly shortened?: readonly ShortenedLoop[];
}

/** A quantifier over a long known range, which is tested only at its breakpoints. */
export interface ShortenedLoop {
  readonly length: number;
  /** How many loops stand around it. */
  readonly depth: number;
}

export interface GraphProgram {
  readonly graph: Graph;
  readonly statements: readonly Statement[];
  /** A statement that has no first-order form is missing. */
  readonly forms: ReadonlyMap<Statement, Form>;
}
