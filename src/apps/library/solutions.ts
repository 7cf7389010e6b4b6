import type { DiagnosticJson } from "../../support/report/diagnostic.js";
import type { Report, Status } from "../commands/reports.js";
import { Tally } from "../commands/tally.js";
import type { Work } from "./answer.js";
import { publicError } from "./errors.js";
import type { SolveOptions } from "./options.js";
import type { AnyValues, Solution } from "./results.js";
import { deadlineOf, stopOn } from "./stopper.js";

/** Stops a search that is garbage collected before its end, which would otherwise keep its thread for ever. */
const dropped = new FinalizationRegistry<AbortController>((stopper) => stopper.abort());

/** The reason for an abort has a stack that leads back to the search, so a stopped one must not stay registered. */
function stopWhenDropped(search: object, stopper: AbortController): void {
  dropped.register(search, stopper, stopper);
  stopper.signal.addEventListener("abort", () => dropped.unregister(stopper));
}

type Search = (work: Work) => Promise<AsyncIterable<Report>>;

/** The solutions of one search, as they are found. With objectives, they are optimal unless the search is cut short. */
export class Solutions<Values = AnyValues> implements AsyncIterableIterator<Solution<Values>> {
  /** What is known so far; final once the iteration has ended. */
  status: Status = "unknown";
  /** Whether there is no other solution; with objectives, no other optimal one. */
  exhausted = false;
  /** For each objective, as far as is known, a value that no solution beats. */
  bound: readonly number[] | undefined;
  /** For a search `near` a plan: as far as is known, no solution has fewer changes. */
  fewestChanges: number | undefined;
  /** The warnings so far, about the model and about this search. */
  readonly diagnostics: DiagnosticJson[];
  private readonly stopper = new AbortController();
  private readonly iterator: AsyncGenerator<Solution<Values>, undefined>;

  /** @internal */
  constructor(search: Search, options: SolveOptions<Values>, warnings: readonly DiagnosticJson[]) {
    this.diagnostics = [...warnings];
    this.iterator = this.iterate(search, deadlineOf(options.timeLimit), options);
    stopWhenDropped(this, this.stopper);
  }

  next(): Promise<IteratorResult<Solution<Values>, undefined>> {
    return this.iterator.next();
  }

  /** Stops the solver. Leaving a `for await` loop calls this. */
  return(): Promise<IteratorResult<Solution<Values>, undefined>> {
    this.stopper.abort();
    return this.iterator.return(undefined);
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  private async *iterate(
    search: Search,
    deadline: number | undefined,
    { limit = Infinity, signal, onImprovement }: SolveOptions<Values>,
  ): AsyncGenerator<Solution<Values>, undefined> {
    stopOn(this.stopper, signal, deadline);
    const found: Solution<Values>[] = [];
    const tally = new Tally(({ text }) => found.push(JSON.parse(text)));
    const stop = this.stopper.signal;
    try {
      for await (const report of await search({ report: noting(this.diagnostics), signal: stop, deadline })) {
        tally.add(report);
        const { exhausted, bound, fewestChanges } = tally;
        Object.assign(this, { exhausted, bound, fewestChanges, status: tally.found ?? "unknown" });
        if (report.kind === "improvement") onImprovement?.(JSON.parse(report.text));
        // The last solution waits for the search to end, so that a caller who stops at it leaves clingo fit for reuse.
        if (tally.count < limit) yield* found.splice(0);
        stop.throwIfAborted();
      }
      this.status = tally.end("found").status;
    } catch (thrown) {
      this.status = tally.end(stop.aborted ? "limit" : "error").status;
      if (!stop.aborted) throw publicError(thrown);
    } finally {
      this.stopper.abort();
    }
    yield* found;
  }
}

const noting =
  (diagnostics: DiagnosticJson[]) =>
  (report: Report): void => {
    if (report.kind === "diagnostic") diagnostics.push(report.json);
  };
