import { directionsOf } from "../../../core/core.js";
import type { Solution } from "../../../core/evaluate/trial.js";
import { once } from "../../../support/collections.js";
import type { Warn } from "../../../support/report/diagnostic.js";
import { diagnosticsIn } from "../../../support/report/thrown.js";
import { reportOf } from "../../commands/reports.js";
import { CheckedModel } from "../../models/checked-model.js";
import { WasmSolver } from "../../models/solvers.js";
import type { Answer, Progress } from "../messages.js";
import type { Project } from "../project.js";
import { answerFormat } from "./answers.js";
import { conflictOf } from "./conflict.js";
import { inputOf } from "./input.js";
import { markOf } from "./marks.js";
import { evaluateTerm, isClosedTerm } from "./term.js";

/** How long a search may go on for solutions in reserve, once it has the one that was asked for. */
const RESERVE_MS = 1000;

const solver = new WasmSolver();

interface Compiled {
  readonly model: CheckedModel;
  readonly answerOf: (solution: Solution) => Answer;
}

/** The solutions of a model, one at a time. */
export class Run {
  /** Keyed by the text of their assignments, since each search finds the earlier ones again. */
  private readonly found = new Map<string, Solution>();
  private exhausted = false;
  private searching: AbortController | undefined;
  private lastOrder: Promise<void> = Promise.resolve();

  constructor(
    private readonly project: Project,
    private readonly tell: (progress: Progress) => void,
  ) {}

  private readonly compiled = once(async (): Promise<Compiled> => {
    solver.warmUp();
    const warn: Warn = (warning) => this.tell({ kind: "warning", mark: markOf(warning), report: reportOf(warning) });
    const model = new CheckedModel(await inputOf(this.project, warn), {}, warn);
    this.tell({ kind: "checked", directions: directionsOf(model.checked.program) });
    return { model, answerOf: answerFormat(model.checked) };
  });

  next(seen: readonly string[]): void {
    this.tell({ kind: "accepted" });
    this.lastOrder = this.lastOrder
      .then(() => this.solve(new Set(seen)))
      .catch((thrown: unknown) => this.tell({ kind: "failed", marks: diagnosticsIn(thrown).map(markOf) }));
  }

  abandon(): void {
    this.searching?.abort();
  }

  private async solve(seen: ReadonlySet<string>): Promise<void> {
    const compiled = await this.compiled();
    if (isClosedTerm(compiled.model)) return (await evaluateTerm(compiled.model, { solver })).forEach(this.tell);
    const unseen = (): [string, Solution][] => [...this.found].filter(([key]) => !seen.has(key));
    const [reserved] = unseen();
    if (reserved) this.tell({ kind: "solution", key: reserved[0], answer: compiled.answerOf(reserved[1]) });
    else if (!this.exhausted) await this.search(compiled, seen);
    // The solution that has just been told still counts as unseen.
    if (this.found.size === 0) await this.explain(compiled.model);
    else if (unseen().length <= Number(this.exhausted)) this.tell({ kind: "exhausted" });
  }

  /**
   * Tells the first solution that has not been seen. Without shared memory clingo cannot be paused, so it searches anew
   * for each batch of solutions, and batches grow.
   */
  private async search({ model, answerOf }: Compiled, seen: ReadonlySet<string>): Promise<void> {
    const searching = new AbortController();
    this.searching = searching;
    let timer: ReturnType<typeof setTimeout> | undefined;
    try {
      for await (const finding of model.findings({ solver, signal: searching.signal, limit: 1 + 10 * seen.size })) {
        if (finding.kind === "exhausted") this.exhausted = true;
        else if (finding.kind === "solution") {
          const key = CheckedModel.describe(finding.solution);
          this.found.set(key, finding.solution);
          if (seen.has(key) || timer !== undefined) continue;
          this.tell({ kind: "solution", key, answer: answerOf(finding.solution) });
          timer = setTimeout(() => searching.abort(), RESERVE_MS);
        } else if (seen.size === 0)
          this.tell(
            finding.kind === "bound"
              ? { kind: "bound", bound: finding.bound }
              : { kind: "improvement", answer: answerOf(finding.solution) },
          );
      }
    } catch (thrown) {
      if (!searching.signal.aborted) throw thrown;
    } finally {
      clearTimeout(timer);
    }
  }

  private async explain(model: CheckedModel): Promise<void> {
    this.tell({ kind: "unsatisfiable" });
    for await (const explanation of model.explanations({ solver })) {
      const conflict = conflictOf(explanation);
      this.tell({ kind: "conflict", conflict });
      // What follows is the repair, which is not shown and can take long.
      if (conflict.stage === "final") break;
    }
  }
}
