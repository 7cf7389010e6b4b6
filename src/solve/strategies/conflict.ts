import { at } from "../../support/invariant.js";
import type { Answer, Assumption, Outcome, Question, Questions } from "../session/question.js";

// The program has an input, a selector, for each constraint that can be switched off. It minimises how many are off.
// Selectors are given by their positions.

/** The selectors in `needed` and `rest` cannot all be on. */
export interface Narrowing {
  /** They are in each conflict among those. */
  readonly needed: readonly number[];
  /** The conflict is looked for among the earliest. */
  readonly rest: readonly number[];
  /** So many of the rest are known to hold together with the needed ones, or it is -1. */
  readonly low: number;
  /** Most of the rest are probably needed too. */
  readonly isTight: boolean;
}

export interface ConflictInput {
  readonly selectors: readonly string[];
  readonly narrowing: Narrowing;
  /** For each question. */
  readonly budget: number;
  /** The first question is about so many of the rest, and these atoms may be part of an answer to it. */
  readonly hint?: { readonly length: number; readonly assumptions: readonly Assumption[] };
}

export type ConflictReport =
  /** `conflicts` is what the proof took. */
  | { readonly kind: "narrowed"; readonly members: readonly number[]; readonly conflicts: number }
  /** The answer has all other members of the conflict on. */
  | { readonly kind: "member"; readonly member: number; readonly witness: Answer | undefined }
  | { readonly kind: "minimal"; readonly members: readonly number[] }
  /** The question about so many of the rest has used up its budget. */
  | { readonly kind: "stuck"; readonly narrowing: Narrowing; readonly length: number };

/** Asks for answers in which just these selectors are on. */
export function withOnly(selectors: readonly string[], positions: readonly number[]): Question {
  const on = new Set(positions);
  const assumptions = selectors.map((atom, i): Assumption => ({ atom, holds: on.has(i) }));
  return { goal: "answers", ignoresCost: true, assumptions };
}

/** What is left once these selectors, which are among the needed ones and the rest, are known to clash. */
export function narrowedTo(narrowing: Narrowing, core: Iterable<number>): Narrowing {
  const members = new Set(core);
  const rest = narrowing.rest.filter((position) => members.has(position));
  const low =
    narrowing.low < 0 ? -1 : narrowing.rest.slice(0, narrowing.low).filter((position) => members.has(position)).length;
  return { ...narrowing, rest, low };
}

/**
 * Progression (Marques-Silva, Janota and Belov): find the shortest inconsistent prefix, keep its last item, and go on
 * with those before it. It ends with a minimal conflict, or at a question that is too hard.
 */
export function* conflict(
  { selectors, narrowing: start, budget, hint }: ConflictInput,
  report: (report: ConflictReport) => void,
): Questions {
  let [narrowing, step, witness] = [start, 1, undefined as Answer | undefined];
  for (let pending = hint; narrowing.rest.length > 0; pending = undefined) {
    const { needed, rest, low, isTight } = narrowing;
    if (rest.length - low === 1) {
      report({ kind: "member", member: at(rest, low), witness });
      narrowing = { needed: [...needed, at(rest, low)], rest: rest.slice(0, low), low: -1, isTight: true };
      step = 1;
      continue;
    }
    // The first search starts from the front, as short prefixes are easy to decide. Later ones start from the back,
    // as the next member tends to lie just before the previous one.
    const middle = (low + rest.length) >> 1;
    const length = pending?.length ?? (isTight ? Math.max(rest.length - step, middle) : Math.min(low + step, middle));
    const tried = [...needed, ...rest.slice(0, length)];
    const { last, exhausted, figures } = yield* decide(
      { ...withOnly(selectors, tried), conflictBudget: budget },
      pending?.assumptions,
    );
    if (!last && !exhausted) return report({ kind: "stuck", narrowing, length });
    if (last) [narrowing, witness] = [{ ...narrowing, low: length }, last];
    else {
      narrowing = narrowedTo(narrowing, tried);
      report({ kind: "narrowed", members: tried, conflicts: figures?.conflicts ?? 0 });
    }
    step *= 2;
  }
  report({ kind: "minimal", members: narrowing.needed });
}

/** Only an answer counts under a hint, which may be wrong. */
function* decide(question: Question, hint: readonly Assumption[] = []): Questions<Outcome> {
  const hinted =
    hint.length > 0 ? yield { ...question, assumptions: [...(question.assumptions ?? []), ...hint] } : undefined;
  return hinted?.last ? hinted : yield question;
}
