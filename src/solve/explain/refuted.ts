import { type Checked, translate } from "../../compile.js";
import { findAnswer } from "../search/answers.js";
import { problemOf } from "../search/problem.js";
import { openSession } from "../session/multi-shot.js";
import type { Settings } from "../session/session.js";
import { type Explanation, relaxationFor, withoutConflict } from "./explain.js";
import type { Refutation } from "./refutations.js";
import { repairs } from "./repair.js";

/** Like `explain`, for a model with an instance that cannot hold. That is the conflict, and needs no search. */
export async function* explainRefuted(
  model: Checked,
  { instance, failure }: Refutation,
  settings: Settings,
): AsyncGenerator<Explanation> {
  const found = { conflict: [instance], failures: new Map(failure && [[instance, failure]]) };
  yield { ...found, isMinimal: false };
  const declarations = { ...model, program: { ...model.program, goals: [], shown: [] } };
  if (!(await findAnswer(problemOf(translate(declarations)), settings))) {
    yield await withoutConflict(model, settings);
    return;
  }
  yield { ...found, isMinimal: true, isFinal: true };
  // If the set of a quantifier fails, giving up its instances does not help, and the whole statement has to go.
  for (const ways of [undefined, [{ splits: false, overflowFails: true }]]) {
    const relaxation = relaxationFor(model, ways);
    const session = openSession(relaxation.problem, settings);
    try {
      for await (const repair of repairs(model, relaxation, settings, session)) {
        yield { ...found, isMinimal: true, isFinal: true, repair };
        if (repair.isLeast) return;
      }
    } finally {
      await session.close();
    }
  }
}
