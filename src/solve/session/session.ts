import type { CellAssumption } from "../assume/cells.js";
import type { Exit, Solver } from "../clingo/solver.js";
import type { Decisions } from "../portfolio/decisions.js";
import type { Method } from "../portfolio/shares.js";
import type { InputOf, ReportOf, StrategyName } from "../strategies/strategies.js";
import type { Assumption } from "./question.js";
import type { Statistics } from "./statistics.js";

/** A program that is asked many questions. */
export interface Session {
  /** The next strategy will find the program ground, with all that clingo has learnt. */
  readonly isGround: boolean;
  /**
   * Carries out a strategy, and gives its reports in batches. Leaving the loop stops the search.
   * One strategy must have ended before the next starts.
   */
  run<Name extends StrategyName>(name: Name, input: InputOf<Name>): AsyncGenerator<readonly ReportOf<Name>[]>;
  /** Ends clingo at once, and makes a strategy that is under way throw. The next one grounds anew. */
  drop(): void;
  /** Releases the solver. */
  close(): Promise<void>;
}

/** An ASP program, and what a session has to know about it. */
export interface Problem {
  readonly text: string;
  /** It may have an objective. */
  readonly optimises: boolean;
  /** Ground atoms that the program reads and does not define. Each is free, unless a question assumes a value. */
  readonly inputs?: readonly string[];
  /** They hold in every question, so one ground program serves problems that differ only in them. */
  readonly assumed?: readonly Assumption[];
  /** What a large neighbourhood keeps or frees. */
  readonly decisions?: readonly Decisions[];
  /** They lead to an answer that is known, where the portfolio begins. */
  readonly start?: readonly Assumption[];
  /** The search will probably have to visit everything, so restarts do not pay. */
  readonly avoidsRestarts?: boolean;
  /** Several answers to one question are wanted, and none may come twice. */
  readonly listsAnswers?: boolean;
  /** It says which atoms to decide first. */
  readonly hasHeuristics?: boolean;
  /** It may have an `#edge` that the user wrote, with any condition. */
  readonly mayHaveEdges?: boolean;
  /** Only the last answer to each question is wanted, which saves printing the others. */
  readonly lastAnswerOnly?: boolean;
  /** It may have a script, include one, or call an external function. None of that mixes with the Lua bridge. */
  readonly mayUseScripts?: boolean;
  /** Hears what the program's scripts have printed, after each run of clingo. Given if and only if it has scripts. */
  readonly printed?: (text: string) => void;
  /** Throws if the exit of a run shows a mistake in the program. */
  readonly blame?: (exit: Exit) => void;
}

/** How the user wants clingo to be run. */
export interface Settings {
  readonly solver: Solver;
  readonly signal?: AbortSignal;
  readonly threads?: number;
  /** Only the solutions in which these hold count. */
  readonly cells?: readonly CellAssumption[];
  /** For clingo, each as `allowedOption` gives it. They take the place of those that FMS would pick. */
  readonly options?: readonly string[];
  /** Hears each time that clingo has ground the program. */
  readonly grounded?: () => void;
  /** Hears figures as they become known. */
  readonly measured?: (statistics: Statistics) => void;
  /** For tests, which have to make small problems take the ways of large ones. */
  readonly forcing?: { readonly methods?: readonly Method[]; readonly turn?: number; readonly relaxation?: boolean };
}

/** Goes through the reports of a strategy, and keeps the last. */
export async function lastOf<Report>(batches: AsyncIterable<readonly Report[]>): Promise<Report | undefined> {
  let last: Report | undefined;
  for await (const batch of batches) last = batch.at(-1) ?? last;
  return last;
}
