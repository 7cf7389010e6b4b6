import { isOutOfMemory, rejectExit, stoppedEarly } from "../clingo/exit.js";
import type { Conversation, Exit } from "../clingo/solver.js";
import type { InputOf, ReportOf, StrategyName, Task } from "../strategies/strategies.js";
import type { Event } from "./dialogue.js";
import { sessionOptions } from "./options.js";
import type { Problem, Session, Settings } from "./session.js";
import { SingleRuns, withFreeAtoms } from "./single-runs.js";
import { sizesIn } from "./statistics.js";
import { Stopper } from "./stopper.js";

/** A session that grounds once, if the solver and the program allow it. */
export function openSession(problem: Problem, settings: Settings): Session {
  const { converse } = settings.solver;
  return converse && !problem.mayUseScripts
    ? new MultiShot(problem, settings, converse.bind(settings.solver))
    : new SingleRuns(problem, settings);
}

/** Keeps one clingo running, with the ground program and all that it has learnt. */
class MultiShot implements Session {
  /** The clingo that has finished a strategy, and waits for the next. */
  private idle: Conversation | undefined;
  private fallback: Session | undefined;
  private readonly summary: string[] = [];
  private readonly stopper: Stopper;

  constructor(
    private readonly problem: Problem,
    private readonly settings: Settings,
    private readonly converse: NonNullable<Settings["solver"]["converse"]>,
  ) {
    this.stopper = new Stopper(settings.signal);
  }

  get isGround(): boolean {
    return this.idle !== undefined;
  }

  async *run<Name extends StrategyName>(name: Name, input: InputOf<Name>): AsyncGenerator<readonly ReportOf<Name>[]> {
    if (this.fallback) return yield* this.fallback.run(name, input);
    const [conversation, { signal }] = [this.assign({ name, input, assumed: this.problem.assumed }), this.stopper];
    let [hasReported, ending] = [false, undefined as Event["kind"] | undefined];
    try {
      while (!ending) {
        const step = await conversation.events.next();
        if (step.done) return yield* this.fallBack(step.value, hasReported).run(name, input);
        const events = this.eventsIn(step.value);
        ending = events.find(({ kind }) => kind === "finished" || kind === "stoppedEarly")?.kind;
        const reports = events.flatMap((event) => (event.kind === "report" ? [event.report as ReportOf<Name>] : []));
        hasReported ||= reports.length > 0;
        if (reports.length > 0) yield reports;
      }
    } finally {
      if (ending && !signal.aborted) this.idle = conversation;
      else await conversation.events.return({ code: undefined, messages: "" });
      if (!conversation.canWait) await this.close();
    }
    if (ending === "stoppedEarly") stoppedEarly();
  }

  drop(): void {
    this.stopper.stop();
    this.fallback?.drop();
    void this.idle?.events.return({ code: undefined, messages: "" });
    this.idle = undefined;
  }

  async close(): Promise<void> {
    const { idle, settings } = this;
    this.idle = undefined;
    // The signal has ended clingo already.
    if (!idle || settings.signal?.aborted) return;
    idle.assign(undefined);
    for await (const lines of idle.events) this.eventsIn(lines);
    settings.measured?.({ sizes: sizesIn(this.summary.splice(0)) });
  }

  private assign(task: Task): Conversation {
    const { idle, problem, settings } = this;
    this.idle = undefined;
    idle?.assign(task);
    if (idle) return idle;
    const { text, inputs = [], optimises, lastAnswerOnly, decisions = [] } = problem;
    const context = { optimises, lastAnswerOnly, options: settings.options };
    const watched = decisions.filter(({ isHidden }) => isHidden).map(({ name }) => name);
    const opening = { program: withFreeAtoms(text, inputs), context, watched, task };
    return this.converse(opening, sessionOptions(problem, settings), this.stopper.signal);
  }

  private eventsIn(lines: readonly string[]): Event[] {
    const events = lines.map((line): Event => JSON.parse(line));
    for (const event of events) {
      if (event.kind === "summary") this.summary.push(event.line);
      if (event.kind === "grounded") this.settings.grounded?.();
    }
    return events;
  }

  /**
   * Clingo has ended in the middle of a strategy: it has no Lua, or has met an error, whose message is lost under Lua
   * in clingo-wasm. Single runs serve in both cases, but can start the strategy again only if it has not yet reported.
   */
  private fallBack(exit: Exit, hasReported: boolean): Session {
    if (hasReported || isOutOfMemory(exit)) rejectExit(exit);
    this.fallback = new SingleRuns(this.problem, this.settings);
    return this.fallback;
  }
}
