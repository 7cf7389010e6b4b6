import { type Report, reportsOfTimeLimit } from "../commands/reports.js";
import { Tally } from "../commands/tally.js";
import type { QuestionOptions } from "./options.js";
import type { Solution } from "./results.js";
import { deadlineOf, stopOn } from "./stopper.js";

/** What the work on a question is given. The signal tells it to stop, and from then on its reports are ignored. */
export interface Work {
  readonly report: (report: Report) => void;
  readonly signal: AbortSignal;
  readonly deadline: number | undefined;
}

interface Listening<Values> extends QuestionOptions {
  readonly onImprovement?: (solution: Solution<Values>) => void;
}

/**
 * Adds up the reports of some work to the JSON that its command prints. That is settled at the work's ending, at the
 * time limit or on the signal, whichever comes first. `hint` says why the time may not have been enough.
 */
export function answerOf<Answer, Values>(
  work: (given: Work) => Promise<void>,
  { timeLimit, signal, onImprovement }: Listening<Values>,
  hint: () => string | undefined = () => undefined,
): Promise<Answer> {
  const [stopper, deadline] = [new AbortController(), deadlineOf(timeLimit)];
  const solutions: unknown[] = [];
  const tally = new Tally(({ text }) => solutions.push(JSON.parse(text)));
  return new Promise((resolve, reject) => {
    let isSettled = false;
    function settle(how: () => void): void {
      if (isSettled) return;
      isSettled = true;
      how();
      stopper.abort();
    }
    const fail = (thrown: unknown): void => settle(() => reject(thrown));

    function report(each: Report): void {
      if (isSettled) return;
      tally.add(each);
      if (each.kind === "end")
        settle(() => resolve({ solutions, ...JSON.parse(JSON.stringify(tally.end(each.ending).members)) }));
      try {
        if (each.kind === "improvement") onImprovement?.(JSON.parse(each.text));
      } catch (thrown) {
        fail(thrown);
      }
    }

    stopper.signal.addEventListener("abort", () => {
      if (timeLimit === undefined || signal?.aborted) report({ kind: "end", ending: "limit" });
      else reportsOfTimeLimit(timeLimit, tally.hasAnswer, hint()).forEach(report);
    });
    stopOn(stopper, signal, deadline);
    if (!isSettled) work({ report, signal: stopper.signal, deadline }).catch(fail);
  });
}
