import { isExhaustive, linesOf, type Solver } from "./solver.js";

export interface Answer {
  readonly atoms: string;
  readonly cost: readonly number[];
}

const COST = "Optimization:";
const REMARK = /^(?:Progression|Consequences)/;
const VERDICT = /^(?:SATISFIABLE|UNSATISFIABLE|OPTIMUM FOUND|UNKNOWN)$/;

/** The answer sets of a program, in batches. */
export class Answers {
  /** Set at the end. */
  exhausted = false;
  /** What clingo says after the answers. */
  readonly summary: string[] = [];

  constructor(
    private readonly solver: Solver,
    private readonly program: string,
    private readonly options: readonly string[],
    private readonly hasCosts: boolean,
    private readonly signal?: AbortSignal,
  ) {}

  async *[Symbol.asyncIterator](): AsyncGenerator<Answer[]> {
    let atoms: string | undefined;
    const output = this.solver.run(this.program, ["-V0", "-Wnone", ...this.options], this.signal);
    for await (const lines of linesOf(output, (exit) => Object.assign(this, { exhausted: isExhaustive(exit) }))) {
      const batch: Answer[] = [];
      for (const line of lines) {
        if (REMARK.test(line)) continue;
        // An answer waits for its cost, which does not come if every weak constraint has vanished in grounding.
        const cost = line.startsWith(COST) ? line.slice(COST.length).trim().split(" ").map(Number) : [];
        if (atoms !== undefined) batch.push({ atoms, cost });
        atoms = undefined;
        if (this.summary.length > 0 || VERDICT.test(line)) this.summary.push(line);
        else if (!this.hasCosts) batch.push({ atoms: line, cost: [] });
        else if (cost.length === 0) atoms = line;
      }
      if (batch.length > 0) yield batch;
    }
  }
}
