import type { Finding } from "../../core/evaluate/search.js";
import { type Plain, toPlain } from "../../front/data/javascript.js";
import type { Status } from "../commands/reports.js";
import { publicError } from "./errors.js";
import { stopOn } from "./stopper.js";

export interface Solution {
  /** The shown values, as in the JSON output. */
  readonly values: Readonly<Record<string, Plain>>;
  /** The value of each objective, if there are any. */
  readonly cost?: readonly number[];
}

export interface SolveOptions {
  /** How many solutions to find. By default, as many as are taken. */
  readonly limit?: number;
  /** In seconds. The iteration then ends, after the best solution so far. */
  readonly timeLimit?: number;
  /** Ends the iteration as the time limit does. */
  readonly signal?: AbortSignal;
  /** Hears each solution that is better than those before, on the way to an optimal one. */
  readonly onImprovement?: (solution: Solution) => void;
}

/** Stops a search that is garbage collected before its end, which would otherwise keep its thread for ever. */
const dropped = new FinalizationRegistry<AbortController>((stopper) => stopper.abort());

/** The solutions of one search, as they are found. With objectives, they are optimal unless the search is cut short. */
export class Solutions implements AsyncIterableIterator<Solution> {
  /** What is known so far; final once the iteration has ended. */
  status: Status = "unknown";
  /** Whether there is no other solution; with objectives, no other optimal one. */
  exhausted = false;
  /** For each objective, as far as is known, a value that no solution beats. */
  bound: readonly number[] | undefined;
  private readonly stopper = new AbortController();
  private readonly iterator: AsyncGenerator<Solution, undefined>;

  /** @internal */
  constructor(search: (limit: number, signal: AbortSignal) => AsyncIterable<Finding>, options: SolveOptions) {
    const { limit = Number.POSITIVE_INFINITY, timeLimit = Number.POSITIVE_INFINITY } = options;
    if (!(limit >= 1 && Math.floor(limit) === limit && timeLimit >= 0))
      throw new RangeError("`limit` must be a whole number from 1, and `timeLimit` not negative");
    this.iterator = this.iterate(search(limit, this.stopper.signal), performance.now() + 1000 * timeLimit, options);
    dropped.register(this, this.stopper);
  }

  next(): Promise<IteratorResult<Solution, undefined>> {
    return this.iterator.next();
  }

  /** Stops the solver. Leaving a `for await` loop calls this. */
  return(): Promise<IteratorResult<Solution, undefined>> {
    this.stopper.abort();
    return this.iterator.return(undefined);
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  private async *iterate(
    findings: AsyncIterable<Finding>,
    deadline: number,
    { signal, onImprovement }: SolveOptions,
  ): AsyncGenerator<Solution, undefined> {
    stopOn(this.stopper, signal, deadline);
    const stop = this.stopper.signal;
    let best: Solution | undefined;
    try {
      for await (const finding of findings) {
        if (finding.kind === "exhausted") this.exhausted = true;
        if (finding.kind === "bound") this.bound = finding.bound;
        if (!("solution" in finding)) continue;
        const { values, cost } = finding.solution;
        const solution = {
          values: Object.fromEntries(Array.from(values, ([name, value]) => [name, toPlain(value)])),
          ...(cost.length > 0 && { cost }),
        };
        this.status = finding.kind === "solution" && solution.cost ? "optimal" : "satisfiable";
        if (this.status === "optimal") this.bound = cost;
        best = finding.kind === "improvement" ? solution : undefined;
        if (best) onImprovement?.(best);
        else yield solution;
        stop.throwIfAborted();
      }
      if (this.status === "unknown") this.status = "unsatisfiable";
    } catch (thrown) {
      if (stop.aborted && best) yield best;
      if (stop.aborted) return;
      this.status = "error";
      throw publicError(thrown);
    } finally {
      this.stopper.abort();
    }
  }
}
