import type { Program, Unknown } from "../../core/core.js";
import type { Assignment } from "../../core/evaluate/assignment.js";
import { type Data, SetValue, type Table, tupleOf, type Value } from "../../core/value.js";
import { ValueMap } from "../../core/value-map.js";
import { remember } from "../../support/collections.js";
import { at, defined } from "../../support/invariant.js";
import { type Diagnostic, reject, type Warn, warning } from "../../support/report/diagnostic.js";
import { type Place, STANDARD_INPUT } from "../../support/report/source.js";
import { didYouMean, listed, listedBriefly, plural, quoted } from "../../support/report/wording.js";
import { statementsOf } from "../syntax/tree.js";
import type { Typed } from "../types/typecheck.js";
import { BLANK, type Entry } from "./entry.js";
import { holdsLost } from "./lost.js";
import { byName, givenTwice, nameFor, type Undeclared, warnOfIgnored } from "./matching.js";
import { isLoneTable, meantFor, type Target } from "./plans/lone-table.js";

/** A plan: values for the unknowns, as files have them. */
export interface Claimed {
  readonly entries: readonly Entry[];
  readonly files: readonly string[];
  readonly hasHeader?: boolean;
  /** The plan may lack unknowns and cells, and name constructors that the model has lost. */
  readonly isPartial: boolean;
}

export function readClaimed(claimed: Claimed, { groups, types }: Typed, program: Program, warn: Warn): Assignment {
  const { hasHeader, isPartial } = claimed;
  const lost = new Map<string, Losses>();
  function onLost(value: Data, place: Place): void {
    remember(lost, place.source.file, () => ({ place, values: new Set<Data>() })).values.add(value);
  }
  const shared = { warn, hasHeader, isPartial, onLost, knownValue: () => undefined };
  const declarations = groups.flatMap(({ members }) => statementsOf(members, "unknown"));
  function targetOf(unknown: Unknown): Target {
    const { name } = defined(declarations.find(({ place }) => place === unknown.place));
    return { type: defined(types.get(name)), context: { ...shared, name: unknown.name } };
  }

  const entries = entriesByUnknown(claimed.entries, program, targetOf, warn);
  if (isPartial && entries.size === 0) {
    const names = program.unknowns.map(({ name }) => quoted(name));
    reject(`${subjectOf(claimed)} no value for any unknown`, undefined, {
      hint: `the model has ${listedBriefly(names) || "none"}; a run writes an unknown only if the model or a further file shows it`,
    });
  }
  const assignment = new Map<Unknown, ValueMap<Value>>();
  for (const unknown of program.unknowns) {
    const entry = entries.get(unknown.name);
    if (entry) {
      const { type, context } = targetOf(unknown);
      const whole = entry.read(type, context);
      if (whole !== BLANK) assignment.set(unknown, valuesByKey(unknown, whole));
    } else if (!isPartial) {
      const part = claimed.entries.some(({ place }) => place.end === 0) ? "table" : "member";
      reject(`${subjectOf(claimed)} no value for ${quoted(unknown.name)}`, unknown.place, {
        hint: `it needs a ${part} for each unknown, shown or not`,
      });
    }
  }
  for (const losses of lost.values()) warn(warningOf(losses));
  return assignment;
}

const subjectOf = ({ files }: Claimed): string =>
  `${listed(files.map((file) => (file === "-" ? STANDARD_INPUT : file)))} ${files.length > 1 ? "have" : "has"}`;

/** What a run reports beside the values. */
const REPORTED = new Set(["cost", "changes", "breakdown"]);

const NO_UNKNOWN: Undeclared = {
  name: (name) => `${name} is no unknown`,
  sheets: (sheets) => `no unknown is named like ${sheets}`,
  more: (count) => `no unknown has ${plural(count, "more name")} of the plan either`,
};

function entriesByUnknown(
  all: readonly Entry[],
  { unknowns, shown }: Program,
  targetOf: (unknown: Unknown) => Target,
  warn: Warn,
): Map<string, Entry> {
  const names = new Set(unknowns.map(({ name }) => name));
  const declared = new Set([...names, ...shown.map(({ name }) => name)]);
  const wanted = all.filter((entry) => {
    const name = nameFor(entry, declared);
    return name === undefined ? isLoneTable(entry) || !nameFor(entry, REPORTED) : names.has(name);
  });
  const { entries, ignored } = byName(wanted, names, rejectRepeat);
  const [table, another] = ignored.filter(isLoneTable);
  const open = unknowns.filter(({ name }) => !entries.has(name));
  const name = table && !another ? meantFor(table, open.map(targetOf), entries.size === 0) : undefined;
  if (table && name) entries.set(name, table);
  const strays = ignored.filter((entry) => !name || entry !== table);
  warnOfIgnored(strays, declared, NO_UNKNOWN, warn);
  return entries;
}

function rejectRepeat(name: string, earlier: Place, later: Place): never {
  const isInOneObject = earlier.source === later.source && earlier.start !== later.start;
  return isInOneObject
    ? reject(`${quoted(name)} is given twice`, later)
    : reject(givenTwice(name, earlier, later), later, { hint: "keep one of the two" });
}

/** A cell whose key or element has a lost constructor no longer exists. */
function valuesByKey({ arity, choice }: Unknown, whole: Value): ValueMap<Value> {
  const values = new ValueMap<Value>();
  const remaining = ({ elements }: SetValue): Value[] => elements.filter((element) => !holdsLost(element));
  function visit(value: Value, args: readonly Value[]): void {
    if (value === BLANK) return;
    if (args.length === arity) {
      const key = arity === 1 ? at(args, 0) : tupleOf(args);
      values.set(key, choice === "subset" ? new SetValue(remaining(value as SetValue)) : value);
    } else
      for (const key of remaining((value as Table).keys))
        visit(defined((value as Table).entries.get(key)), [...args, key]);
  }
  visit(whole, []);
  return values;
}

/** The lost constructors of one file, and the place of the first. */
interface Losses {
  readonly place: Place;
  readonly values: Set<Data>;
}

/** A typing error looks the same as a lost constructor, so neither passes in silence. */
function warningOf({ place, values }: Losses): Diagnostic {
  const tags = Array.from(values, ({ tag }) => tag);
  const names = listedBriefly([...new Set(tags.map(({ name }) => quoted(name)))]);
  const guesses = tags.map(({ name, siblings }) =>
    didYouMean(
      name,
      siblings.map((tag) => tag.name),
    ),
  );
  const effect = "a cell with such an argument or element is left out, and one with such a value has to change";
  return warning(`${place.source.file} names ${names}, which the model does not have there`, place, {
    hint: [effect, guesses.find(Boolean)].filter(Boolean).join("; "),
  });
}
