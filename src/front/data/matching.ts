import { remember } from "../../support/collections.js";
import { type Warn, warning } from "../../support/report/diagnostic.js";
import { remedies } from "../../support/report/remedies.js";
import { type Place, positionOf } from "../../support/report/source.js";
import { didYouMean, listedBriefly, quoted } from "../../support/report/wording.js";
import { type Entry, normalisedName } from "./entry.js";

// Pairs the entries of data files with the names that a model declares.

export function nameFor({ name, alias, matchesLoosely }: Entry, declared: ReadonlySet<string>): string | undefined {
  const alike = (written: string | undefined): string | undefined =>
    written && [...declared].find((each) => normalisedName(each) === normalisedName(written));
  return declared.has(name) ? name : (matchesLoosely && (alike(name) ?? alike(alias))) || undefined;
}

export function byName(
  all: readonly Entry[],
  declared: ReadonlySet<string>,
  rejectRepeat: (name: string, earlier: Place, later: Place) => never,
): { entries: Map<string, Entry>; ignored: Entry[] } {
  const [entries, ignored] = [new Map<string, Entry>(), [] as Entry[]];
  for (const entry of all) {
    const name = nameFor(entry, declared);
    const earlier = name && entries.get(name);
    if (name && earlier) rejectRepeat(name, earlier.place, entry.place);
    if (name) entries.set(name, entry);
    else if (!entry.isEmpty) ignored.push(entry);
  }
  return { entries, ignored };
}

const describe = (place: Place): string =>
  `${place.source.file}, ${place.source.sheet === undefined ? `line ${positionOf(place).line}` : `sheet ${place.source.sheet}`}`;

export const givenTwice = (name: string, earlier: Place, later: Place): string =>
  `${quoted(name)} is given twice: in ${describe(earlier)}, and in ${later.source.file}`;

/** How a warning says that nothing is declared for an entry. */
export interface Undeclared {
  name(name: string): string;
  sheets(sheets: string): string;
  more(count: number): string;
}

const MAX_IGNORED = 100;

/** A workbook gets one warning for all its sheets. */
export function warnOfIgnored(
  ignored: readonly Entry[],
  declared: ReadonlySet<string>,
  wording: Undeclared,
  warn: Warn,
): void {
  const sheets = new Map<string, string[]>();
  for (const { name, place, matchesLoosely } of ignored.slice(0, MAX_IGNORED)) {
    const { file, sheet } = place.source;
    const hint =
      didYouMean(name, declared) ?? (matchesLoosely && place.end === 0 ? remedies().assignTable(file) : undefined);
    if (sheet !== undefined) remember(sheets, file, () => []).push(name);
    else warn(warning(`${wording.name(quoted(name))}, so it is ignored`, place, { hint }));
  }
  if (ignored.length > MAX_IGNORED) warn(warning(wording.more(ignored.length - MAX_IGNORED)));
  for (const [file, names] of sheets) {
    const [subject, verb] = names.length === 1 ? ["sheet", "it is"] : ["sheets", "they are"];
    const message = `${wording.sheets(`the ${subject} ${listedBriefly(names.map(quoted))} of ${file}`)}, so ${verb} ignored`;
    warn(warning(message, undefined, { hint: names.map((name) => didYouMean(name, declared)).find(Boolean) }));
  }
}
