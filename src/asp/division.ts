import type { Circuit } from "../circuit/attempt.js";
import { circuitOf } from "../circuit/circuit.js";
import { asking } from "../circuit/demands.js";
import type { ForcedPolicy } from "../circuit/search.js";
import { constant, FALSE, TRUE } from "../core/build.js";
import type { Goal, Program } from "../core/core.js";
import type { Evaluator } from "../core/evaluate/evaluator.js";
import { type Statement, statementsOf } from "../core/statements.js";
import { KnownCalls } from "../graph/known-calls.js";
import type { GraphProgram } from "../graph/program.js";
import { type SpecialiseOptions, specialise, specialiseStateless } from "../graph/specialise/program.js";
import { WITHOUT_DIGITS } from "../graph/widths.js";

/** For tests. `none` leaves all statements to the Graph, and any other tries each as a circuit. */
export type ForcedCircuits = ForcedPolicy | "none";

/** The statements, divided between a circuit and the Graph. */
export interface Division {
  readonly circuit: Circuit | undefined;
  /** The program for the Graph. What the circuit has taken is still there, but says nothing. */
  readonly rest: Program;
  /** Its graph, without digits. */
  readonly graph: GraphProgram;
}

/** The statements that carry a state become a circuit, if they can. */
export function divide(
  program: Program,
  evaluator: Evaluator,
  options: SpecialiseOptions,
  forced?: ForcedCircuits,
): Division {
  const calls = new KnownCalls(evaluator);
  const whole = (rest: Program): GraphProgram => specialise(rest, calls, WITHOUT_DIGITS, options);
  if (forced === "none") return { circuit: undefined, rest: program, graph: whole(program) };

  const stateless = forced ? undefined : specialiseStateless(program, calls, options);
  const statements = stateless?.statements ?? statementsOf(program, options.withShown ?? false);
  const wanted = statements.filter((statement) => statement.kind !== "declare" && !stateless?.forms.has(statement));
  if (stateless && stateless.forms.size === statements.length)
    return { circuit: undefined, rest: program, graph: stateless };

  const circuit = circuitOf(program, evaluator, wanted, forced);
  const rest = circuit ? without(circuit, program) : program;
  return { circuit, rest, graph: whole(rest) };
}

const SAYING_NOTHING = { constraint: TRUE, claim: FALSE, minimize: constant(0), maximize: constant(0) };

function without({ asked }: Circuit, program: Program): Program {
  const taken: Statement[] = [...asked.keys()];
  const emptied = (goal: Goal): Goal => {
    const statement = taken.find((each) => each.kind === "goal" && each.goal === goal);
    return statement ? { ...goal, value: asking(asked.get(statement) ?? [], SAYING_NOTHING[goal.kind]) } : goal;
  };
  const shown = program.shown.filter(({ name }) => !taken.some((each) => each.kind === "show" && each.name === name));
  return { ...program, goals: program.goals.map(emptied), shown };
}
