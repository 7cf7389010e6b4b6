import { supersetOf } from "../../circuit/superset.js";
import { readsUnknowns } from "../../core/analysis.js";
import type { Program, Unknown } from "../../core/core.js";
import type { Evaluator } from "../../core/evaluate/evaluator.js";
import { attempt } from "../../core/evaluate/outcome.js";
import { isSameForAllKeys, mayBeUnlisted } from "../../core/evaluate/ranges.js";
import { Describer } from "../../core/spaces/describe.js";
import type { Space } from "../../core/spaces/space.js";
import { statementsOf, statesClaim } from "../../core/statements.js";
import { EMPTY_SET, SetValue, UNIT, type Value } from "../../core/value.js";
import { unknownsIn } from "../../graph/analyse/dependencies.js";
import { remember } from "../../support/collections.js";
import { MAX_SLOTS } from "../../support/limits.js";
import { exceed } from "../../support/report/diagnostic.js";
import { plural } from "../../support/report/wording.js";
import { layoutOf, type Slot, TooManySlots } from "./layout.js";
import type { Rewrite } from "./reads.js";
import { Restatement, type Split } from "./rewriting.js";
import { Slotted, sizeOf } from "./slotted.js";
import { mayBeWrappedIntegers, type SpacesByKey, wrapsInteger } from "./wrapped.js";

/** What is computed from a slot costs about this many times as much as what is computed from a row of a table. */
const ROWS_PER_SLOT_VALUE = 30;
/** An integer with more values gets digits, and so costs no more than this many. */
const MAX_VALUES_PER_SLOT = 300;

export interface SplitOptions {
  /** A set with at most this many members is listed. Without it, the smaller of the two ways is taken. */
  readonly maxListed?: number;
  /** Which of the unknowns that would get slots do get them. By default, all. */
  readonly accepts?: (slots: Slotted) => boolean;
}

/** Whether it does get them also depends on which sets the evaluator has listed by then. */
export const mayGetSlots = (unknown: Unknown, evaluator: Evaluator): boolean =>
  mayBeUnlisted(unknown) || mayBeWrappedIntegers(unknown, evaluator);

export function withSlots(program: Program, evaluator: Evaluator, { maxListed, accepts }: SplitOptions = {}): Split {
  const restatement = new Restatement(program);
  const { rewritten } = restatement;
  // Without a declared domain, a read fails if the slots hold no member. That must not pass for a counterexample.
  const keptWhole = unknownsIn(statementsOf(program, false).filter(statesClaim)).filter(({ domain }) => !domain);
  for (const unknown of program.unknowns) {
    const describer = new Describer(evaluator, (set) => supersetOf(rewritten(set), program, evaluator));
    const mayPay = !keptWhole.includes(unknown) && mayGetSlots(unknown, evaluator);
    const slots = mayPay ? slotsFor(unknown, describer, evaluator, maxListed, rewritten) : undefined;
    if (slots && (accepts?.(slots) ?? true)) restatement.replace(unknown, slots);
    else restatement.keep(unknown, unknown.domain && rewritten(unknown.domain), rewritten(unknown.range));
  }
  return restatement.finish();
}

function slotsFor(
  unknown: Unknown,
  describer: Describer,
  evaluator: Evaluator,
  maxListed: number | undefined,
  rewritten: Rewrite,
): Slotted | undefined {
  const spaces = spacesOf(unknown, describer, evaluator);
  const largest = sizeOf(spaces ?? []);
  if (!spaces || largest <= Math.max(1, maxListed ?? ROWS_PER_SLOT_VALUE)) return undefined;
  const slots: Slot[] = [];
  try {
    const layout = layoutOf(
      spaces.map(({ space }) => space),
      describer.spaces,
      slots,
    );
    if (layout.kind === "whole" && layout.slot.choice === "element") return undefined;
    const cost = slots.reduce((sum, { values }) => sum + Math.min(values.size, MAX_VALUES_PER_SLOT), 0);
    if (maxListed === undefined && largest <= ROWS_PER_SLOT_VALUE * cost && !wrapsInteger(layout)) return undefined;
    return new Slotted(unknown, spaces, layout, slots, rewritten);
  } catch (thrown) {
    if (!(thrown instanceof TooManySlots)) throw thrown;
    return exceed(
      `the values of this unknown can have more than ${plural(MAX_SLOTS, "part")} between them`,
      unknown.place,
      {
        hint: "choose from shorter lists or shallower trees",
      },
    );
  }
}

/** Absent if some key's set has no description, or fails. */
function spacesOf(unknown: Unknown, describer: Describer, evaluator: Evaluator): SpacesByKey | undefined {
  const { domain, range, place } = unknown;
  const known = domain && !readsUnknowns(domain) ? (evaluator.evaluate(domain, place) as SetValue) : undefined;
  const keys = isSameForAllKeys(unknown) ? (known?.size === 0 ? [] : [UNIT]) : known?.elements;
  const keysBySpace = new Map<Space, Value[]>();
  for (const key of keys ?? []) {
    let space: Space | undefined;
    attempt(() => {
      space = describer.describe(range, key, place);
      return EMPTY_SET;
    });
    if (!space) return undefined;
    remember(keysBySpace, space, () => []).push(key);
  }
  return keys && Array.from(keysBySpace, ([space, own]) => ({ space, keys: new SetValue(own) }));
}
