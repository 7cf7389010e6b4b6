/** A ground atom, as clingo writes it, with the truth value that it must have. */
export interface Assumption {
  readonly atom: string;
  readonly holds: boolean;
}

export type Optimiser = "branchAndBound" | "coreGuided";
export type Reasoning = "brave" | "cautious";

/** One search on a ground program. Nothing in it carries over to the next question. */
export interface Question {
  /**
   * - `answers`: answer sets, whatever they cost.
   * - `optimum`: ever cheaper answer sets, of which the last is optimal.
   * - `optima`: the same, and then the optimal answer sets.
   * - `brave`, `cautious`: estimates, of which the last has the shown atoms of some answer set, or of all.
   * - `atoms`: no search, but one answer with all the undecided atoms of the `predicates`. It needs `MultiShot`.
   */
  readonly goal: "answers" | "optimum" | "optima" | "atoms" | Reasoning;
  readonly predicates?: readonly string[];
  /** How many `answers` or `optima` are wanted, by default one. A search for the `optimum` gives up after so many. */
  readonly limit?: number;
  /** An atom that grounding has not produced is false. */
  readonly assumptions?: readonly Assumption[];
  /** Only answer sets that cost at most this count. Costs are compared level by level, and further levels are free. */
  readonly costBound?: readonly number[];
  /** For `answers`: the objective is left out of the search, and the answers have no cost. */
  readonly ignoresCost?: boolean;
  /** The search gives up after so many conflicts. Without a budget, it is an error if it gives up. */
  readonly conflictBudget?: number;
  readonly optimiser?: Optimiser;
  readonly wantsCore?: boolean;
  /** The search starts afresh after each answer, and tries atoms as true. Answers then differ much, and each costs much. */
  readonly scatters?: boolean;
  /** For `answers`: each after the first meets one of these that none before it has met. It needs `MultiShot`. */
  readonly sought?: readonly Assumption[];
  /** Answer sets with the same shown atoms count as one. For `optima`, the shown atoms must decide the cost. */
  readonly projects?: boolean;
}

export interface Answer {
  /** The shown atoms, as one line. */
  readonly atoms: string;
  /** From the highest level down. */
  readonly cost: readonly number[];
  /** The atoms of the problem's hidden decisions that hold, as one line. */
  readonly hidden?: string;
  /** Set on the answers to `optima` that come after the proof. */
  readonly isOptimal?: true;
}

export interface Outcome {
  readonly last?: Answer;
  /** The search is complete. Only then does a missing `last` prove that there is no answer, or is an optimum proved. */
  readonly exhausted: boolean;
  /** The session grounds the program again for each question, so a strategy should ask few. */
  readonly isGroundAnew?: true;
  readonly figures?: Figures;
  /** If it was wanted, and clingo tells: the positions of some of the assumptions that have no answer either. */
  readonly core?: readonly number[];
  /** The positions of those of the `sought` that some answer has met. */
  readonly met?: readonly number[];
}

/** What clingo counts. With one thread, the counts are the same in each run. */
export interface Figures {
  readonly conflicts: number;
  readonly choices: number;
  readonly rules: number;
  readonly atoms: number;
  readonly variables: number;
  readonly constraints: number;
  /** After a core-guided search: no answer that it could have found costs less at the highest level. */
  readonly leastCost?: number;
}

/** A question, with a listener for its answers as they come. */
export interface Request extends Question {
  readonly onAnswer?: (answer: Answer) => void;
}

/** Yields each question in turn, and is resumed with its outcome. */
export type Questions<Result = void> = Generator<Request, Result, Outcome>;

/**
 * An algorithm that asks a session questions. It may run in clingo's own thread, in the middle of a read, so it is
 * synchronous, and its input and its reports are plain data.
 */
export type Strategy<Input, Report> = (input: Input, report: (report: Report) => void) => Questions;
