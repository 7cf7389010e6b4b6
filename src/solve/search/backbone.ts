import type { LinearClient } from "../linear/client.js";
import type { Answer, Assumption } from "../session/question.js";
import type { Problem, Session, Settings } from "../session/session.js";
import type { ConsequencesInput, ConsequencesReport } from "../strategies/consequences.js";
import { RelaxationTimer } from "./relaxation-timer.js";

/**
 * Runs the strategy for consequences. Clingo is slow to see that counting rules a value out, so if it has an answer and
 * does not end at once, the linear relaxation goes through the same atoms. If that ends first, clingo starts again from
 * what it has found.
 */
export async function* withBackbone(
  problem: Problem,
  settings: Settings,
  session: Session,
  input: ConsequencesInput,
): AsyncGenerator<readonly ConsequencesReport[]> {
  const [backbone, points] = [[] as Assumption[], [] as (readonly string[])[]];
  const timer = new RelaxationTimer(problem, settings);
  let [best, isOvertaken] = [input.best, false];

  function consult(client: LinearClient, predicates: readonly string[], { cost }: Answer): void {
    client.order({ kind: "backbone", predicates, optimum: cost }, (news) => {
      if (news.kind === "backbone") backbone.push({ atom: news.atom, holds: news.holds });
      if (news.kind === "point") points.push(news.atoms);
      isOvertaken ||= news.kind === "done" && backbone.length + points.length > 0;
      if (isOvertaken) session.drop();
    });
  }

  function hear(answer: Answer | undefined): void {
    const { surveyed } = input;
    best ??= answer;
    if (answer && surveyed) timer.start((client) => consult(client, surveyed.predicates, answer));
  }

  try {
    hear(best);
    for await (const batch of session.run("consequences", input)) {
      hear(batch[0]?.sample);
      yield batch;
    }
    return;
  } catch (thrown) {
    if (!isOvertaken) throw thrown;
  } finally {
    timer.dismiss();
  }
  yield* session.run("consequences", { ...input, best, backbone, points });
}
