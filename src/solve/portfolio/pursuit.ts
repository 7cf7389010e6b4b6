import { at } from "../../support/invariant.js";
import type { Answer, Figures, Outcome, Question, Questions } from "../session/question.js";
import { compareCosts, justBelow } from "./costs.js";

export interface Listener {
  improved(answer: Answer): void;
  raised(least: number): void;
}

/** What the methods of the portfolio have in common: the best answer so far, and a clock. */
export class Pursuit {
  /** In conflicts, and other work as its equal in conflicts. Seconds would differ from run to run. */
  effort = 0;
  /** There is no better answer than the best, and none at all if there is no best. */
  isProved = false;
  /** Of the last search. */
  figures: Figures | undefined;
  isGroundAnew = false;

  constructor(
    public best: Answer | undefined,
    /** No answer costs less at the highest level. */
    public least: number,
    private readonly listener: Listener,
  ) {}

  /** Takes word that no answer that is better than the best costs less than this at the highest level. */
  raise(least: number): void {
    const sound = this.best ? Math.min(least, this.leading) : least;
    if (this.isProved || sound <= this.least) return;
    this.least = sound;
    this.listener.raised(sound);
  }

  /** Asks for any answer that is better than the best. Finding that there is none is a proof. */
  *forBetter(question: Omit<Question, "goal" | "costBound" | "assumptions">): Questions<Outcome> {
    const costBound = this.best && justBelow(this.best.cost);
    const outcome = yield* this.ask({ ...question, goal: "optimum", costBound });
    this.isProved ||= outcome.exhausted;
    return outcome;
  }

  /** Asks a question that proves nothing about the optimum. An answer as good as the best takes its place. */
  *ask(question: Question): Questions<Outcome> {
    let answers = 0;
    const onAnswer = (answer: Answer): void => {
      answers++;
      const order = this.best ? compareCosts(answer.cost, this.best.cost) : -1;
      if (order <= 0) this.best = answer;
      if (order < 0) this.listener.improved(answer);
      // Grounding has left nothing of the objective.
      if (answer.cost.length === 0) this.isProved = true;
    };
    const outcome = yield { ...question, onAnswer };
    this.figures = outcome.figures ?? this.figures;
    this.isGroundAnew = outcome.isGroundAnew ?? false;
    this.effort += effortOf(outcome, answers);
    return outcome;
  }

  /** The cost of the best answer at the highest level. */
  get leading(): number {
    return at(this.best?.cost ?? [], 0);
  }
}

const QUESTION_EFFORT = 60;
const ANSWER_EFFORT = 30;
const CHOICE_EFFORT = 0.05;

function effortOf({ figures }: Outcome, answers: number): number {
  const { conflicts = 0, choices = 0 } = figures ?? {};
  return QUESTION_EFFORT + conflicts + ANSWER_EFFORT * answers + CHOICE_EFFORT * choices;
}
