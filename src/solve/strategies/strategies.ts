import { withSoundBounds } from "../session/cost-bounds.js";
import type { Assumption, Questions, Strategy } from "../session/question.js";
import { ask } from "./ask.js";
import { conflict } from "./conflict.js";
import { consequences } from "./consequences.js";
import { core } from "./core.js";
import { portfolio } from "./portfolio.js";
import { solutions } from "./solutions.js";

/** A function cannot be sent to another thread, so a session is given the name of a strategy. */
const STRATEGIES = { ask, conflict, consequences, core, portfolio, solutions };

export type StrategyName = keyof typeof STRATEGIES;
export type InputOf<Name extends StrategyName> = Parameters<(typeof STRATEGIES)[Name]>[0];
export type ReportOf<Name extends StrategyName> = Parameters<Parameters<(typeof STRATEGIES)[Name]>[1]>[0];

export interface Task<Name extends StrategyName = StrategyName> {
  readonly name: Name;
  readonly input: InputOf<Name>;
  /** They are added to each of its questions. */
  readonly assumed?: readonly Assumption[];
}

export function start<Name extends StrategyName>(
  { name, input, assumed = [] }: Task<Name>,
  report: (report: ReportOf<Name>) => void,
): Questions {
  const questions = withSoundBounds((STRATEGIES[name] as Strategy<InputOf<Name>, ReportOf<Name>>)(input, report));
  return assumed.length > 0 ? withAssumed(questions, assumed) : questions;
}

/** The strategy does not know of these assumptions, so they are left out of its cores. */
function* withAssumed(questions: Questions, assumed: readonly Assumption[]): Questions {
  for (let step = questions.next(); !step.done; ) {
    const { assumptions: own = [] } = step.value;
    const outcome = yield { ...step.value, assumptions: [...own, ...assumed] };
    step = questions.next({ ...outcome, core: outcome.core?.filter((position) => position < own.length) });
  }
}
