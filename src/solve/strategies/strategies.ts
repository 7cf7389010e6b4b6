import { withSoundBounds } from "../session/cost-bounds.js";
import type { Questions, Strategy } from "../session/question.js";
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
}

export function start<Name extends StrategyName>(
  { name, input }: Task<Name>,
  report: (report: ReportOf<Name>) => void,
): Questions {
  return withSoundBounds((STRATEGIES[name] as Strategy<InputOf<Name>, ReportOf<Name>>)(input, report));
}
