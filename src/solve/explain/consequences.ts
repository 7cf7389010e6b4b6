import type { AspText } from "../../asp/print.js";
import { withSlots } from "../../asp/slots/split.js";
import { type Checked, translate } from "../../compile.js";
import { readsUnknowns, recursionsOf } from "../../core/analysis.js";
import { constant } from "../../core/build.js";
import { isUnknown, type Shown, type Unknown } from "../../core/core.js";
import { argumentsOf } from "../../core/evaluate/assignment.js";
import type { Solution } from "../../core/evaluate/trial.js";
import { tableOf } from "../../core/table.js";
import { EMPTY_SET, holdsFunction, SetValue, setOf, Table, tupleOf, UNIT, type Value } from "../../core/value.js";
import { ValueMap } from "../../core/value-map.js";
import { memoised, remember, zip } from "../../support/collections.js";
import { defined } from "../../support/invariant.js";
import { MAX_LISTED_CANDIDATES, MAX_POSSIBLE_IN_RANGE } from "../../support/limits.js";
import { ModelError } from "../../support/report/diagnostic.js";
import { blamingRecursion, MemoryError } from "../../support/report/memory.js";
import { assuming } from "../assume/cells.js";
import { atomsOn } from "../clingo/atoms.js";
import { findConsequences } from "../search/answers.js";
import { confirmer } from "../search/confirm.js";
import { type ShownAtom, shownAtomReader } from "../search/decode.js";
import { decisionsOf, isKnapsack, problemOf } from "../search/problem.js";
import { solve } from "../search/solve.js";
import type { Settings } from "../session/session.js";
import type { Extent } from "../strategies/ranges.js";
import type { RangedCell } from "./ranged.js";
import { type Possibilities, possibilitiesOf } from "./slotted.js";
import { unwrapped } from "./unwrapped.js";
import { type Views, withViews } from "./views.js";

/** For each shown name. A value that is not forced is missing from `certain`. */
export interface Consequences {
  readonly possible: ReadonlyMap<string, Value>;
  readonly certain: ReadonlyMap<string, Value>;
  /** For the integers with many candidates: the pair of the least and the greatest possible value. */
  readonly ranges: ReadonlyMap<string, Value>;
  /** The unknown lists and trees that can have too many values to list, at some key. */
  readonly unlisted: readonly string[];
  /** They speak of the optimal solutions only. */
  readonly isOptimal: boolean;
}

interface Evidence {
  /** One solution, which the evaluator has confirmed. */
  readonly sample: Solution;
  readonly brave: readonly ShownAtom[];
  readonly cautious: readonly ShownAtom[];
  /** The integers that have no atoms among those. */
  readonly extents: readonly (Extent & Pick<RangedCell, "shown" | "key">)[];
  /** What those atoms are about. An unknown set with slots counts as a computed value. */
  readonly atomic: readonly Shown[];
  /** The unknown lists and trees, which have no atoms among those either. */
  readonly slotted: ReadonlyMap<string, readonly Possibilities[]>;
  /** How many values a shown name may have at a key, going by its declaration. */
  candidateCountOf(shown: Shown, key: Value): number;
}

/** What is known of a shown name at one key. */
type Outcome = Partial<Record<Side, Value>>;

type OutcomeAtKey = Outcome & { readonly key: Value };

type Side = "possible" | "certain" | "ranges";

const SIDES: readonly Side[] = ["possible", "certain", "ranges"];

const isConstant = ({ subject }: Shown): boolean => !isUnknown(subject) && !readsUnknowns(subject);
const varyingIn = ({ program }: Checked): Shown[] => program.shown.filter((shown) => !isConstant(shown));

// A model may be asked again and again, under other assumptions, so it keeps its translations.

const withIntegers = memoised((model: Checked) => {
  const integers = unwrapped(model);
  return integers && { ...integers, asp: translate(integers.model) };
});

const viewsOf = memoised((model: Checked) => {
  const { slotted } = withSlots(model.program, model.evaluator);
  const atomic = varyingIn(model).flatMap((each): Shown | [] => {
    const slots = isUnknown(each.subject) ? slotted.get(each.subject) : undefined;
    if (!slots) return each;
    return slots.layout.kind === "whole" && slots.unknown.arity === 0
      ? { ...each, subject: { kind: "read", unknown: slots.unknown, key: constant(UNIT) } }
      : [];
  });
  const varying = { ...model, program: { ...model.program, shown: atomic } };
  const { program } = translate(varying, { withShown: true, withDomains: true, withRanges: true });
  return { atomic, program, views: withViews(program, atomic) };
});

/**
 * What some solution has, and what all have. `asp` is the model's translation. Without a solution there is no result.
 */
export async function consequencesOf(
  model: Checked,
  asp: AspText,
  settings: Settings,
): Promise<Consequences | undefined> {
  const integers = withIntegers(model);
  if (!integers) return consequencesAsDeclared(model, asp, settings);
  const found = await consequencesAsDeclared(integers.model, integers.asp, settings);
  return found && { ...found, ...Object.fromEntries(SIDES.map((side) => [side, integers.rewrapped(found[side])])) };
}

async function consequencesAsDeclared(
  model: Checked,
  asp: AspText,
  settings: Settings,
): Promise<Consequences | undefined> {
  const { program } = model;
  const evidence = await (varyingIn(model).length > 0 ? reason : sampleOnly)(model, asp, settings);
  if (!evidence) return undefined;

  const found = {
    possible: new Map<string, Value>(),
    certain: new Map<string, Value>(),
    ranges: new Map<string, Value>(),
  };
  for (const shown of program.shown) {
    const value = defined(evidence.sample.values.get(shown.name));
    const outcome: Outcome =
      isConstant(shown) || (!isUnknown(shown.subject) && holdsFunction(value))
        ? { possible: possibleOfConstant(value), certain: value }
        : summarised(shown, value, evidence);
    for (const side of SIDES) if (outcome[side] !== undefined) found[side].set(shown.name, outcome[side]);
  }
  const unlisted = [...evidence.slotted].flatMap(([name, cells]) => (cells.some(({ values }) => !values) ? name : []));
  return { ...found, unlisted, isOptimal: evidence.sample.cost.length > 0 };
}

async function sampleOnly(model: Checked, asp: AspText, settings: Settings): Promise<Evidence | undefined> {
  let sample: Solution | undefined;
  for await (const finding of solve(model, asp, { ...settings, limit: 1 }))
    if (finding.kind === "solution") sample = finding.solution;
  return (
    sample && {
      sample,
      brave: [],
      cautious: [],
      extents: [],
      atomic: [],
      slotted: new Map(),
      candidateCountOf: () => 0,
    }
  );
}

/** Finds the sample and the brave and cautious consequences, all on one ground program. */
async function reason(model: Checked, original: AspText, settings: Settings): Promise<Evidence | undefined> {
  let isTranslated = false;
  try {
    const { atomic, program, views } = viewsOf(model);
    isTranslated = true;
    const evidence = await reasonOn(model, views, isKnapsack(original.program), settings);
    const cells = new Map<string, Possibilities[]>();
    for (const { name, subject } of evidence ? varyingIn(model) : []) {
      const slots =
        isUnknown(subject) && !atomic.some((each) => each.name === name)
          ? program.split?.slotted.get(subject)
          : undefined;
      if (slots) cells.set(name, await possibilitiesOf(slots, program, settings));
    }
    return evidence && { ...evidence, atomic, slotted: cells };
  } catch (thrown) {
    // Without a solution nothing is shown, so it does not matter if a shown value overflows or is too large to ground.
    const mayBeDueToShown = thrown instanceof (isTranslated ? MemoryError : ModelError);
    if (mayBeDueToShown && !(await sampleOnly(model, original, settings))) return undefined;
    throw blamingRecursion(thrown, recursionsOf(model.program));
  }
}

async function reasonOn(
  model: Checked,
  { asp, sampleSwitch, sampleOutputs, cells, ranges }: Views,
  hasKnapsackShape: boolean,
  settings: Settings,
): Promise<Omit<Evidence, "atomic" | "slotted"> | undefined> {
  const plain = assuming(problemOf(asp), asp, settings.cells);
  const decisions = decisionsOf(asp);
  const problem = { ...plain, decisions, inputs: [sampleSwitch], avoidsRestarts: plain.optimises && hasKnapsackShape };
  const surveyed = {
    decisions: decisions.filter(({ kind }) => kind !== "ordering"),
    predicates: [...asp.outputs].flatMap(([name, { kind }]) => (kind === "unknown" || kind === "digits" ? [] : name)),
    functions: [...asp.outputs].flatMap(([name, output]) =>
      output.kind === "pairs" && output.unknown.choice !== "subset" ? name : [],
    ),
    size: settings.forcing?.turn,
  };
  const wanted = { ways: ["brave", "cautious"], sampleSwitch, ranges, surveyed } as const;
  const found = await findConsequences(problem, settings, wanted);
  if (!found) return undefined;
  const { atoms, cost } = defined(found.sample);
  const choices = atomsOn(atoms).filter((atom) => sampleOutputs.has(atom.replace(/\(.*/s, "")));
  const sample = confirmer(
    model,
    { ...asp, outputs: sampleOutputs },
    settings.cells,
  )({ atoms: choices.join(" "), cost });
  const [brave = [], cautious = []] = found.atoms.map(shownAtomReader(asp));
  const extents = zip(cells, found.extents ?? []).flatMap(([{ shown, key, origin, stride }, extent]) =>
    extent
      ? {
          shown,
          key,
          low: origin + stride * extent.low,
          high: origin + stride * extent.high,
          values: extent.values?.map((value) => origin + stride * value),
        }
      : [],
  );
  const candidateCountOf = ({ name, subject }: Shown, key: Value): number =>
    isUnknown(subject)
      ? defined(asp.program.unknowns?.get(subject)).candidateCountAt(key)
      : asp.program.shownDigits?.has(name)
        ? Infinity
        : 0;
  return { sample, brave, cautious, extents, candidateCountOf };
}

function possibleOfConstant(value: Value): Value {
  if (!(value instanceof Table)) return value instanceof SetValue ? value : new SetValue([value]);
  return tableOf(
    value.name,
    value.pairs.map(([key, result]) => [key, possibleOfConstant(result)]),
    1,
  );
}

/** What is possible and what is certain for one shown name. */
function summarised(shown: Shown, sample: Value, evidence: Evidence): Outcome {
  const { name, subject } = shown;
  const rows =
    evidence.slotted.get(name)?.map(outcomeOfSlots) ??
    outcomesByKey(evidence.atomic.find((each) => each.name === name) ?? shown, sample, evidence);
  if (!isUnknown(subject) || subject.arity === 0) return rows[0] ?? { possible: EMPTY_SET };

  const table = (side: Side): Value =>
    tableOf(
      name,
      rows.flatMap((row) => (row[side] === undefined ? [] : [[...argumentsOf(subject, row.key), row[side]]])),
      subject.arity,
    );
  const has = (side: Side): boolean => rows.some((row) => row[side] !== undefined);
  return {
    possible: has("possible") || !has("ranges") ? table("possible") : undefined,
    certain: table("certain"),
    ranges: has("ranges") ? table("ranges") : undefined,
  };
}

function outcomeOfSlots({ key, values, isAlwaysThere }: Possibilities): OutcomeAtKey {
  return {
    key,
    ...(values && outcome(values, isAlwaysThere ? (values.length === 1 ? values : []) : undefined, false)),
  };
}

function outcomesByKey(
  shown: Shown,
  sample: Value,
  { brave, cautious, extents, candidateCountOf }: Evidence,
): OutcomeAtKey[] {
  const { name, subject } = shown;
  const unknown: Unknown | undefined = isUnknown(subject) ? subject : undefined;
  const isOwn = ({ output }: ShownAtom): boolean =>
    "unknown" in output ? output.unknown === unknown : "name" in output && output.name === name;
  const byElements = unknown
    ? unknown.choice === "subset"
    : sample instanceof SetValue && !brave.some((atom) => isOwn(atom) && atom.output.kind === "value");

  /** For each key that is in the domain, its values. */
  function grouped(atoms: readonly ShownAtom[]): ValueMap<Value[]> {
    const groups = new ValueMap<Value[]>();
    if (!unknown) groups.set(UNIT, []);
    for (const { output, key, value } of atoms.filter(isOwn))
      remember(groups, output.kind === "keys" ? value : key, () => []).push(...(output.kind === "keys" ? [] : [value]));
    return groups;
  }
  const [some, every] = [grouped(brave), grouped(cautious)];
  const searched = new ValueMap<Extent>();
  for (const extent of extents) if (extent.shown === shown) searched.set(extent.key, extent);
  return Array.from(some, ([key, values]): OutcomeAtKey => {
    const extent = searched.get(key) ?? (byElements ? undefined : extentOf(values));
    if (!extent) return { key, ...outcome(values, every.get(key), byElements) };
    const hasRange = Math.max(candidateCountOf(shown, key), extent.values?.length ?? 0) > MAX_LISTED_CANDIDATES;
    return { key, ...outcomeOfInteger(extent, hasRange, every.has(key)) };
  });
}

function extentOf(values: readonly Value[]): Extent | undefined {
  const { least, greatest, elements } = setOf(values);
  return typeof least === "number" ? { low: least, high: greatest as number, values: elements as number[] } : undefined;
}

function outcomeOfInteger({ low, high, values }: Extent, hasRange: boolean, isAlwaysThere: boolean): Outcome {
  return {
    possible: values && (!hasRange || values.length <= MAX_POSSIBLE_IN_RANGE) ? setOf(values) : undefined,
    certain: isAlwaysThere && low === high ? low : undefined,
    ranges: hasRange ? tupleOf([low, high]) : undefined,
  };
}

/** `some` has the values in any solution, and `every` those in all. It is absent if some solution lacks the key. */
function outcome(some: readonly Value[], every: readonly Value[] | undefined, byElements: boolean): Outcome {
  if (byElements) return { possible: setOf(some), certain: every && setOf(every) };
  if (!(some[0] instanceof SetValue)) return { possible: setOf(some), certain: every?.[0] };
  const sets = some as readonly SetValue[];
  const all = setOf(sets.flatMap(({ elements }) => elements));
  return {
    possible: all,
    certain: every && new SetValue(all.elements.filter((element) => sets.every((set) => set.has(element)))),
  };
}
