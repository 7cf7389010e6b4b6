import type { Question } from "./question.js";
import type { Problem, Settings } from "./session.js";

// From typed questions and settings to clingo's options.

/** The part of a problem and its settings that decides how a question is put. It is plain data. */
export type Context = Pick<Problem, "optimises" | "lastAnswerOnly"> & Pick<Settings, "options">;

const OPTIMISERS = { branchAndBound: "bb", coreGuided: "usc" } as const;
const OPT_MODES: Partial<Record<Question["goal"], string>> = { optimum: "opt", optima: "optN" };
/** Each lies above any cost. Clingo ignores those for which it has no level. */
const NO_BOUNDS: readonly number[] = new Array(32).fill(Number.MAX_SAFE_INTEGER);

const SCATTERING = {
  "restart-on-model": 1,
  "save-progress": 0,
  "forget-on-step": "varScores,signs",
  "sign-def": "pos",
};

/** Where a running clingo keeps the option. */
export const groupOf = (name: string): string => (name === "opt-strategy" || name in SCATTERING ? "solver" : "solve");

const nameOf = (option: string): string => option.replace(/^--|=.*/gs, "");

/** Whether the user has taken charge of the search. */
export const steersSearch = ({ options = [] }: Pick<Settings, "options">): boolean =>
  options.some((option) => !/^--(?:const|warn|stats|project)\b/.test(option));

/** The options that hold for all questions. */
export function sessionOptions(
  problem: Problem,
  { threads = 1, options = [], measured }: Settings,
  verbose?: "verbose",
): string[] {
  return [
    verbose ? "-V1" : "-V0",
    "-Wnone",
    ...(problem.lastAnswerOnly ? ["--quiet=1"] : []),
    ...(threads > 1 ? [`--parallel-mode=${threads}`] : []),
    // Its threads would take one level after another, which may never end under a cost bound of several levels.
    ...(threads > 1 && problem.optimises && !steersSearch({ options }) ? ["--opt-strategy=bb"] : []),
    ...(measured ? ["--stats"] : []),
    ...(problem.avoidsRestarts && threads === 1 && options.length === 0 ? ["--configuration=frumpy"] : []),
    ...(problem.hasHeuristics && options.length === 0 ? ["--heuristic=Domain"] : []),
    ...(options.some((option) => nameOf(option) === "eq") ? [] : preprocessingOf(problem)),
    ...options.filter((option) => nameOf(option) !== "project"),
  ];
}

function preprocessingOf({ mayHaveEdges, listsAnswers }: Problem): string[] {
  // Clasp's preprocessor can lose an edge whose condition has several literals.
  if (mayHaveEdges) return ["--eq=0"];
  // Its further passes can leave a variable free, and then each answer set comes twice.
  return listsAnswers ? ["--eq=1"] : [];
}

/** The options for one question, each as its name and its value. */
export function questionOptions(question: Question, context: Context): [string, string][] {
  const { goal, limit = 1, conflictBudget, optimiser, projects } = question;
  const usersOption = (name: string): string | undefined => context.options?.find((option) => nameOf(option) === name);
  const usersProjection = usersOption("project")?.replace(/^--project$/, "=auto");
  const isReasoning = goal === "brave" || goal === "cautious";
  const values = {
    // By default, clingo goes on to the optimum, and stops at the first answer if there are no costs.
    models: goal === "optimum" ? question.limit : isReasoning || !Number.isFinite(limit) ? 0 : limit,
    "enum-mode": isReasoning ? goal : question.sought && "record",
    "opt-mode": context.optimises ? optMode(question) : undefined,
    // Under projection, clingo can miss the optimum.
    project: goal === "optimum" ? undefined : (usersProjection?.split("=")[1] ?? (projects ? "auto" : undefined)),
    "opt-strategy": optimiser && !usersOption("opt-strategy") ? OPTIMISERS[optimiser] : undefined,
    "solve-limit": usersOption("solve-limit") ? undefined : conflictBudget,
    ...(question.scatters && SCATTERING),
  };
  return Object.entries(values).flatMap(([name, value]) => (value === undefined ? [] : [[name, String(value)]]));
}

function optMode(question: Question): string {
  const { goal, costBound: given = [], optimiser } = question;
  const mode = OPT_MODES[goal] ?? "enum";
  // At a level without a bound, core-guided search overflows if the cost can be negative, and then may never end.
  const costBound = optimiser === "coreGuided" && mode !== "enum" ? [...given, ...NO_BOUNDS] : given;
  return costBound.length > 0 ? `${mode},${costBound}` : wantsCosts(question) ? mode : "ignore";
}

/** An empty bound is the cost of an earlier answer, and shows that grounding has left nothing of the objective. */
export function wantsCosts({ goal, ignoresCost, costBound }: Question): boolean {
  return goal === "answers" ? !ignoresCost && costBound?.length !== 0 : goal === "optimum" || goal === "optima";
}
