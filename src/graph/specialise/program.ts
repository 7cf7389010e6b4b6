import type { Program } from "../../core/core.js";
import type { Evaluator } from "../../core/evaluate/evaluator.js";
import { type Statement, statementsOf } from "../../core/statements.js";
import { assuming, type Effect } from "../effects.js";
import { Graph } from "../graph.js";
import { KnownCalls } from "../interpret.js";
import { type Declaration, type Node, unlessDeclined } from "../node.js";
import { Specialiser } from "./specialise.js";

/** A statement in first-order form. */
export interface Specialised {
  readonly node: Node;
  readonly declaration?: Declaration;
  readonly effect: Effect;
  /** The effect as it bears on solutions. What is only shown has none. */
  readonly assumed: Effect | undefined;
}

export interface GraphProgram {
  readonly graph: Graph;
  readonly statements: readonly Statement[];
  /** A statement that has no first-order form is missing. */
  readonly forms: ReadonlyMap<Statement, Specialised>;
}

export function specialise(program: Program, evaluator: Evaluator, withShown = false): GraphProgram {
  const graph = new Graph(new KnownCalls(evaluator));
  const specialiser = new Specialiser(graph);
  function formOf(statement: Statement): Specialised {
    if (statement.kind === "declare") {
      const { declaration, effect } = specialiser.declare(statement.unknown);
      return { node: declaration.range, declaration, effect, assumed: effect };
    }
    const { node, effect } = specialiser.closed(
      statement.kind === "goal" ? statement.goal.value : statement.value,
      statement.place,
    );
    if (statement.kind === "show") return { node, effect, assumed: undefined };
    return { node, effect, assumed: statement.goal.kind === "constraint" ? assuming(graph, node, effect) : effect };
  }
  const statements = statementsOf(program, withShown);
  const forms = new Map(
    statements.flatMap((statement) => unlessDeclined(() => [[statement, formOf(statement)] as const]) ?? []),
  );
  return { graph, statements, forms };
}
