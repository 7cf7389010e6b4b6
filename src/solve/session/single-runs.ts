import { isExhaustive, stoppedEarly } from "../clingo/exit.js";
import { runApartFromScripts } from "../clingo/script-output.js";
import { type Exit, linesOf } from "../clingo/solver.js";
import { type InputOf, type ReportOf, type StrategyName, start } from "../strategies/strategies.js";
import { AnswerReader, SOLVING } from "./answer-reader.js";
import { questionOptions, sessionOptions } from "./options.js";
import type { Assumption, Outcome, Request } from "./question.js";
import type { Problem, Session, Settings } from "./session.js";
import { sizesIn } from "./statistics.js";
import { Stopper } from "./stopper.js";

/** Runs clingo anew for each question. It needs no Lua, and is the faster session for just one question. */
export class SingleRuns implements Session {
  readonly isGround = false;
  private readonly stopper: Stopper;

  constructor(
    private readonly problem: Problem,
    private readonly settings: Settings,
  ) {
    this.stopper = new Stopper(settings.signal);
  }

  async *run<Name extends StrategyName>(name: Name, input: InputOf<Name>): AsyncGenerator<readonly ReportOf<Name>[]> {
    const reports: ReportOf<Name>[] = [];
    const questions = start({ name, input, assumed: this.problem.assumed }, (report) => reports.push(report));
    for (let step = questions.next(); !step.done; ) {
      if (reports.length > 0) yield reports.splice(0);
      step = questions.next(yield* this.ask(step.value, reports));
    }
    if (reports.length > 0) yield reports;
  }

  drop(): void {
    this.stopper.stop();
  }

  async close(): Promise<void> {}

  /** Passes on the reports that the answers give rise to. */
  private async *ask<Report>(request: Request, reports: Report[]): AsyncGenerator<readonly Report[], Outcome> {
    const { problem, settings } = this;
    const [{ solver }, { signal }] = [settings, this.stopper];
    const context = { ...problem, options: settings.options };
    const text = withAssumptions(problem, request.assumptions ?? []);
    const options = [
      // Only then does clingo say when grounding has ended.
      ...sessionOptions(problem, settings, "verbose"),
      ...questionOptions(request, context).map(([name, value]) => `--${name}=${value}`),
    ];
    const output = problem.printed
      ? runApartFromScripts((verbose) => solver.run(text, verbose, signal), options, problem.printed)
      : solver.run(text, options, signal);

    const reader = new AnswerReader(request, context);
    let exhausted = false;
    function judge(exit: Exit): void {
      problem.blame?.(exit);
      exhausted = isExhaustive(exit);
    }
    for await (const lines of linesOf(output, judge)) {
      for (const line of lines) reader.read(line);
      if (lines.includes(SOLVING)) settings.grounded?.();
      if (reports.length > 0) yield reports.splice(0);
    }
    settings.measured?.({ sizes: sizesIn(reader.summary) });
    return { ...(reader.outcome(exhausted) ?? stoppedEarly()), isGroundAnew: true };
  }
}

/** An assumed input becomes a fact or stays undefined, so the rules that it switches off are not ground. */
function withAssumptions({ text, inputs = [] }: Problem, assumptions: readonly Assumption[]): string {
  const free = new Set(inputs);
  const rules = assumptions.flatMap(({ atom, holds }) => {
    if (free.delete(atom)) return holds ? [`${atom}.`] : [];
    return [constraintOf({ atom, holds })];
  });
  return withFreeAtoms(text, [...free], rules);
}

export const constraintOf = ({ atom, holds }: Assumption): string => `:- ${holds ? "not " : ""}${atom}.`;

export function withFreeAtoms(text: string, atoms: readonly string[], rules: readonly string[] = []): string {
  const added = [...atoms.map((atom) => `{ ${atom} }.`), ...rules];
  return added.length > 0 ? `${text}\n#program base.\n${added.join("\n")}\n` : text;
}
