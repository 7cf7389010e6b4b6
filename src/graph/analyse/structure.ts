import type { Statement } from "../../core/statements.js";
import { reachable } from "../../support/graph.js";
import type { EffectNodes } from "../effects.js";
import { partsOf } from "../parts.js";
import type { Form, GraphProgram } from "../program.js";
import { cyclesOf } from "./cycles.js";
import { type Definitions, definitionsOf } from "./definitions.js";
import { Dependencies, isNode } from "./dependencies.js";
import type { Structure } from "./facts.js";
import { supersetsOf } from "./supersets.js";

export interface Partition {
  readonly structure: Structure;
  /** The forms of the statements that take the optimised translation. */
  readonly forms: ReadonlyMap<Statement, Form>;
  readonly recursions: Definitions["recursions"];
}

/**
 * Divides the statements between the two translations, and orders the definitions. A statement takes the plain one if
 * it has no first-order form, needs a function as a value, or walks a set on a cycle that has no known superset.
 */
export function partition(program: GraphProgram, effects: EffectNodes): Partition {
  const { graph, statements, forms } = program;
  const plain = statements.filter((statement) => !forms.has(statement));
  const { all, recursions } = definitionsOf(forms, effects);
  const dependencies = new Dependencies(
    graph,
    all,
    plain,
    [...forms.values()].flatMap(({ node, effect, effectInSolutions }) =>
      [...reachable([node, effect, effectInSolutions ?? effect], partsOf)].filter((part) => "op" in part),
    ),
  );
  const supersets = supersetsOf(graph, dependencies);

  const obstacles = new Set<unknown>([
    ...dependencies.components
      .flatMap(({ members }) => members.filter(isNode))
      .filter((node) => node.holdsUnknownFunction),
    ...[...supersets.keys()].filter((set) => !supersets.get(set)),
  ]);
  const isClear = ({ node, effect }: Form): boolean =>
    ![...reachable([node, effect], partsOf)].some((part) => obstacles.has(part));
  const clear = obstacles.size === 0 ? forms : new Map([...forms].filter(([, form]) => isClear(form)));
  // A statement that turns plain depends on all that it reads, which can close further cycles.
  if (clear.size < forms.size) return partition({ ...program, forms: clear }, effects);

  const unknowns = statements.flatMap((statement) => (statement.kind === "declare" ? statement.unknown : []));
  const declarations = new Map(
    [...forms.values()].flatMap(({ declaration }) =>
      declaration ? [[declaration.unknown, declaration] as const] : [],
    ),
  );
  const cycles = cyclesOf(dependencies, supersets);
  return {
    structure: { graph, unknowns, declarations, plain, definitions: dependencies.inOrder(), cycles },
    forms,
    recursions,
  };
}
