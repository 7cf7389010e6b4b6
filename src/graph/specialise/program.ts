import type { Program } from "../../core/core.js";
import { type Statement, statementsOf } from "../../core/statements.js";
import { MAX_INT } from "../../support/limits.js";
import { assuming } from "../effects.js";
import { Graph } from "../graph.js";
import type { KnownCalls } from "../known-calls.js";
import type { Form, GraphProgram } from "../program.js";
import { sizeOf } from "../summary.js";
import { WITHOUT_DIGITS, type Widths } from "../widths.js";
import { refutationOf } from "./claims.js";
import { unlessDeclined } from "./decline.js";
import { Specialiser } from "./specialise.js";
import { CarriesState, spellsLargeValue, unlessStateful } from "./states.js";

export interface SpecialiseOptions {
  /** The shown values are left out, unless the ASP is to compute them too. */
  readonly withShown?: boolean;
  /** Take an overflow of `+`, `-` or `*` as a failure, and not as an error. */
  readonly overflowFails?: boolean;
}

/** From Core to the graph. */
export function specialise(
  program: Program,
  calls: KnownCalls,
  widths: Widths,
  options: SpecialiseOptions = {},
): GraphProgram {
  return specialiseWith(new Specialiser(new Graph(calls, widths), options.overflowFails ?? false), program, options);
}

/** The same without digits, and without the statements that carry a state. */
export function specialiseStateless(program: Program, calls: KnownCalls, options: SpecialiseOptions): GraphProgram {
  const stop = (): never => {
    throw new CarriesState();
  };
  return specialiseWith(
    new Specialiser(new Graph(calls, WITHOUT_DIGITS), options.overflowFails ?? false, stop),
    program,
    options,
  );
}

/** For a program that only shows a set: whether that carries a state, or seems to have any size. */
export function hasUnboundedSet(program: Program, calls: KnownCalls): boolean {
  const [form] = specialiseStateless(program, calls, { withShown: true }).forms.values();
  return !form || sizeOf(form.node.summary) === MAX_INT;
}

function specialiseWith(
  specialiser: Specialiser,
  program: Program,
  { withShown = false }: SpecialiseOptions,
): GraphProgram {
  const { graph } = specialiser;
  function formOf(statement: Statement): Form {
    if (statement.kind === "declare") {
      const { declaration, effect } = specialiser.declare(statement.unknown);
      return { node: declaration.range, declaration, effect, effectInSolutions: effect };
    }
    const earlier = specialiser.shortened.length;
    const { node, effect } = specialiser.closed(
      statement.kind === "goal" ? statement.goal.value : statement.value,
      statement.place,
    );
    if (statement.kind === "show") return { node, effect, effectInSolutions: undefined };
    if (specialiser.onState && spellsLargeValue(node)) specialiser.onState();
    const shortened = specialiser.shortened.slice(earlier);
    if (statement.goal.kind === "claim") return { ...refutationOf(graph, { node, effect }), shortened };
    return {
      node,
      effect,
      shortened,
      effectInSolutions: statement.goal.kind === "constraint" ? assuming(graph, node, effect) : effect,
    };
  }
  const statements = statementsOf(program, withShown);
  const forms = new Map(
    statements.flatMap(
      (statement) => unlessStateful(() => unlessDeclined(() => [[statement, formOf(statement)] as const])) ?? [],
    ),
  );
  return { graph, statements, forms };
}
