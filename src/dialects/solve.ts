import { type Answer, Answers } from "../solve/clingo/answers.js";
import { searchOptions } from "../solve/clingo/options.js";
import { type Solver, stoppedEarly } from "../solve/clingo/solver.js";
import type { Search } from "../solve/search/solve.js";
import { atomsOn, sorted } from "./atoms.js";
import type { Program } from "./program.js";
import { apartFromScripts } from "./script-output.js";

export interface AnswerSet {
  readonly atoms: readonly string[];
  /** From the highest level down. */
  readonly cost: readonly number[];
}

export type Finding =
  { readonly kind: "solution" | "improvement"; readonly solution: AnswerSet } | { readonly kind: "exhausted" };
export type Reasoning = "brave" | "cautious";

export interface DialectSearch extends Search {
  /** Hears what the program's scripts have printed, after each run of clingo. */
  readonly printed?: (text: string) => void;
}

function answersTo(program: Program, search: DialectSearch, options: readonly string[], hasCosts: boolean): Answers {
  const { prologue = [] } = program;
  const solver = prologue.some((part) => part.startsWith("#script"))
    ? apartFromScripts(search.solver, search.printed)
    : search.solver;
  const blaming: Solver = {
    async *run(text, flags, signal) {
      const whole = [...prologue, text].join("\n");
      const exit = yield* solver.run(whole, flags, signal);
      program.blame?.(exit, prologue.flatMap((part) => part.split("\n")).length);
      return exit;
    },
  };
  return new Answers(blaming, program.text, [...options, ...searchOptions(search)], hasCosts, search.signal);
}

function answerSetOf({ asWritten, restores }: Program, { atoms, cost }: Answer): AnswerSet {
  return { atoms: sorted(atomsOn(atoms).flatMap(asWritten)), cost: cost.slice(restores ? 1 : 0) };
}

/** Gives each better answer, and returns the best. Without costs, clingo stops at the first. */
async function* improving(program: Program, search: DialectSearch): AsyncGenerator<Finding, Answer | undefined> {
  // Under `--project`, clingo can miss the optimum.
  const options = search.options?.filter((option) => !option.startsWith("--project"));
  const answers = answersTo(program, { ...search, options }, program.restores ? ["--opt-strategy=usc"] : [], true);
  let best: Answer | undefined;
  for await (const batch of answers) {
    best = batch.at(-1);
    // With more consistency-restoring rules than it needs, it is no answer set at all.
    if (best?.cost.length && !program.restores) yield { kind: "improvement", solution: answerSetOf(program, best) };
  }
  search.summarised?.(answers.summary);
  return answers.exhausted || best?.cost.length === 0 ? best : stoppedEarly();
}

const noWorseThan = (best: Answer | undefined): string[] => (best?.cost.length ? [`--opt-mode=enum,${best.cost}`] : []);

/** The optimum is found in a run of its own, and the answers that reach it in another. */
export async function* answerSets(program: Program, search: DialectSearch): AsyncGenerator<Finding> {
  const { limit } = search;
  const best = program.mayOptimise ? yield* improving(program, search) : undefined;
  if (program.mayOptimise && (!best || limit === 1)) {
    yield best ? { kind: "solution", solution: answerSetOf(program, best) } : { kind: "exhausted" };
    return;
  }
  const options = [
    `--models=${Number.isFinite(limit) ? limit : 0}`,
    ...(limit > 1 ? program.options : []),
    ...noWorseThan(best),
  ];
  const answers = answersTo(program, search, options, noWorseThan(best).length > 0);
  let count = 0;
  for await (const batch of answers)
    for (const answer of batch) if (count++ < limit) yield { kind: "solution", solution: answerSetOf(program, answer) };
  search.summarised?.(answers.summary);
  if (answers.exhausted) yield { kind: "exhausted" };
  else if (count < limit) stoppedEarly();
}

export interface Consequences {
  /** For each way of reasoning, as clingo writes them. */
  readonly atoms: readonly (readonly string[])[];
  readonly isOptimal: boolean;
}

/** What some best answer set has, or what all have. There is no result if there is no answer set. */
export async function consequencesOf(
  program: Program,
  search: DialectSearch,
  ways: readonly Reasoning[],
): Promise<Consequences | undefined> {
  const steps = program.mayOptimise ? improving(program, search) : undefined;
  let step = await steps?.next();
  while (step && !step.done) step = await steps?.next();
  const best = step?.value as Answer | undefined;
  const atoms: string[][] = [];
  for (const way of ways) {
    const answers = answersTo(
      program,
      search,
      ["--models=0", `--enum-mode=${way}`, "--quiet=1,2", ...noWorseThan(best)],
      false,
    );
    let line: string | undefined;
    for await (const batch of answers) line = batch.at(-1)?.atoms ?? line;
    if (!answers.exhausted) stoppedEarly();
    if (line === undefined) return undefined;
    atoms.push(atomsOn(line));
  }
  return { atoms, isOptimal: best !== undefined && answerSetOf(program, best).cost.length > 0 };
}

/** Has clingo read the program and check its safety, as a part that it never grounds. */
export async function checkWithClingo(program: Program, solver: Solver): Promise<void> {
  const text = program.text.replaceAll("#program base.", "#program more.");
  const prologue = [...(program.prologue ?? []), "#program unused."];
  for await (const _ of answersTo({ ...program, text, prologue }, { solver, limit: 1 }, [], false));
}
