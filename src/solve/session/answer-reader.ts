import { CORE, FIGURES, MET, WATCHED } from "./bridge.js";
import { type Context, wantsCosts } from "./options.js";
import type { Answer, Figures, Outcome, Request } from "./question.js";

const COST = "Optimization:";
export const SOLVING = "Solving...";
const REMARK = /^(?:Progression|Consequences|Answer: |Solving\.\.\.$|Reading from |(?:py)?clingo version \d+\.)/;
const VERDICT = /^(?:SATISFIABLE|UNSATISFIABLE|OPTIMUM FOUND|UNKNOWN)$/;

/** Reads the lines that clingo prints for one question, and hands each answer to the question's listener. */
export class AnswerReader {
  /** What clingo prints from its verdict on. */
  readonly summary: string[] = [];
  private readonly hasCosts: boolean;
  /** How many answers complete the question. */
  private readonly limit: number;
  private count = 0;
  private last: Answer | undefined;
  private atomsWithoutCost: string | undefined;
  private hidden: string | undefined;
  private core: number[] | undefined;
  private met: number[] | undefined;
  private figures: Figures | undefined;

  constructor(
    private readonly request: Request,
    private readonly context: Context,
  ) {
    const { goal, limit = 1 } = request;
    this.hasCosts = context.optimises && wantsCosts(request);
    this.limit = goal === "answers" || goal === "optima" ? limit : Number.POSITIVE_INFINITY;
  }

  read(line: string): void {
    if (REMARK.test(line)) return;
    const isCost = line.startsWith(COST);
    this.flush(isCost ? line.slice(COST.length).trim().split(" ").map(Number) : []);
    if (this.summary.length > 0 || VERDICT.test(line)) this.summary.push(line);
    else if (isCost) return;
    else if (line.startsWith(WATCHED)) this.hidden = line.slice(WATCHED.length);
    else if (line.startsWith(CORE)) this.core = JSON.parse(line.slice(CORE.length));
    else if (line.startsWith(MET)) this.met = JSON.parse(line.slice(MET.length));
    else if (line.startsWith(FIGURES)) this.figures = JSON.parse(line.slice(FIGURES.length));
    else if (this.hasCosts) this.atomsWithoutCost = line;
    else this.accept({ atoms: line, cost: [] });
  }

  /** There is no outcome if clingo has stopped short of what was asked, and had no budget that allowed it to. */
  outcome(exhausted: boolean): Outcome | undefined {
    this.flush([]);
    const { last, request, figures, core, met } = this;
    // Without costs, any answer is optimal.
    if (request.goal === "optimum" && last?.cost.length === 0) return { last, exhausted: true };
    const hasEnough = this.count >= this.limit || (this.context.lastAnswerOnly && request.goal === "answers" && last);
    return exhausted || hasEnough || request.conflictBudget !== undefined
      ? { last, exhausted, figures, core, met }
      : undefined;
  }

  /** No cost follows an answer if grounding has left nothing of the objective. */
  private flush(cost: readonly number[]): void {
    const atoms = this.atomsWithoutCost;
    this.atomsWithoutCost = undefined;
    if (atoms !== undefined) this.accept({ atoms, cost });
  }

  private accept(answer: Answer): void {
    const { goal, onAnswer } = this.request;
    // Costs fall strictly until the optimum is proved. Then clingo starts again, and lists the optimal answers.
    const isOptimal = goal === "optima" && String(answer.cost) === String(this.last?.cost ?? []);
    // Several threads can find more answers than were asked for.
    if ((goal === "answers" || isOptimal) && this.count++ >= this.limit) return;
    const { hidden } = this;
    this.last = { ...answer, ...(hidden !== undefined && { hidden }), ...(isOptimal && { isOptimal }) };
    onAnswer?.(this.last);
  }
}
