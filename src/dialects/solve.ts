import { atomsOn } from "../solve/clingo/atoms.js";
import { findAnswer, findConsequences, findSolutions } from "../solve/search/answers.js";
import type { Answer, Optimiser, Reasoning } from "../solve/session/question.js";
import type { Problem, Settings } from "../solve/session/session.js";
import { sorted } from "./atoms.js";
import { decisionsIn } from "./decisions.js";
import type { Program } from "./program.js";

export interface AnswerSet {
  readonly atoms: readonly string[];
  /** From the highest level down. */
  readonly cost: readonly number[];
}

export type Finding =
  | { readonly kind: "solution" | "improvement"; readonly solution: AnswerSet }
  | { readonly kind: "bound"; readonly bound: readonly number[] }
  | { readonly kind: "exhausted" };

export interface DialectSettings extends Settings {
  /** Hears what the program's scripts have printed, after each run of clingo. */
  readonly printed?: (text: string) => void;
}

export function problemOf(program: Program, { printed = () => {} }: DialectSettings): Problem {
  const { prologue = [] } = program;
  const linesBefore = prologue.flatMap((part) => part.split("\n")).length;
  return {
    text: [...prologue, program.text].join("\n"),
    optimises: program.mayOptimise,
    decisions: program.mayOptimise ? decisionsIn(program.text) : [],
    mayUseScripts: program.mayUseScripts,
    mayHaveEdges: program.mayHaveEdges,
    printed: prologue.some((part) => part.startsWith("#script")) ? printed : undefined,
    blame: (exit) => program.blame?.(exit, linesBefore),
  };
}

/** Few consistency-restoring rules are needed as a rule, which suits a search from the lower bound. */
const optimiserFor = ({ restores }: Program): Optimiser | undefined => (restores ? "coreGuided" : undefined);

function answerSetOf({ asWritten, restores }: Program, { atoms, cost }: Answer): AnswerSet {
  return { atoms: sorted(atomsOn(atoms).flatMap(asWritten)), cost: cost.slice(restores ? 1 : 0) };
}

export async function* answerSets(program: Program, settings: DialectSettings, limit: number): AsyncGenerator<Finding> {
  const wanted = { limit, optimiser: optimiserFor(program), projects: program.projects, costIsShown: false };
  for await (const batch of findSolutions(problemOf(program, settings), settings, wanted)) {
    for (const report of batch) {
      if (report.kind === "exhausted") yield report;
      else if (report.kind === "bound") yield* program.restores ? [] : [report];
      // An answer that applies more consistency-restoring rules than it needs is no answer set of the user's program.
      else if (report.kind === "solution" || !program.restores)
        yield { kind: report.kind, solution: answerSetOf(program, report.answer) };
    }
  }
}

export interface Consequences {
  /** For each way of reasoning, as clingo writes them. */
  readonly atoms: readonly (readonly string[])[];
  readonly isOptimal: boolean;
}

/** What some best answer set has, or what all have. There is no result if there is no answer set. */
export async function consequencesOf(
  program: Program,
  settings: DialectSettings,
  ways: readonly Reasoning[],
): Promise<Consequences | undefined> {
  const wanted = { ways, optimiser: optimiserFor(program) };
  const found = await findConsequences(problemOf(program, settings), settings, wanted);
  const cost = found?.sample ? answerSetOf(program, found.sample).cost : [];
  return found && { atoms: found.atoms.map(atomsOn), isOptimal: cost.length > 0 };
}

/** Has clingo parse the program and check its safety. It is put in a program part that is never ground. */
export async function checkWithClingo(program: Program, settings: Settings): Promise<void> {
  const text = program.text.replaceAll("#program base.", "#program more.");
  const prologue = [...(program.prologue ?? []), "#program unused."];
  await findAnswer(problemOf({ ...program, text, prologue, mayOptimise: false }, settings), settings);
}
