import type { Value } from "../../core/value.js";
import { remember } from "../../support/collections.js";
import { defined } from "../../support/invariant.js";
import { error, ModelError, reject, type Warn, warning } from "../../support/report/diagnostic.js";
import { type Place, positionOf, textOf } from "../../support/report/source.js";
import { didYouMean, listed, plural, quoted, shortened } from "../../support/report/wording.js";
import type { GivenValues } from "../desugar/desugar.js";
import { statementsOf } from "../syntax/tree.js";
import type { Typed } from "../types/typecheck.js";
import { type Entry, normalisedName, type ReadContext } from "./entry.js";
import { Spellings } from "./tables/spellings.js";

export interface GivenData {
  readonly entries: readonly Entry[];
  /** The names that `-D` sets, and those of them that have an entry in place of an expression. */
  readonly overridden: ReadonlySet<string>;
  readonly overrides: readonly Entry[];
  readonly hasHeader: boolean | undefined;
  /** Hears each name of the model that a data file uses. */
  onUse(name: string): void;
}

/** Pairs each `given` with its data, to be read at its type. A `given` without data needs a default or an override. */
export function matchGivens({ groups, types }: Typed, data: GivenData, warn: Warn): GivenValues {
  const givens = groups.flatMap(({ members }) => statementsOf(members, "given"));
  const names = new Set(givens.map(({ name }) => name.text));
  for (const name of data.overridden) {
    const hint = didYouMean(name, names) ?? `declare it, as in \`given ${name} : Int.\``;
    if (!names.has(name)) reject(`-D sets ${quoted(name)}, but the model has no such \`given\``, undefined, { hint });
  }

  const { entries, ignored } = byName(data.entries, names);
  warnOfIgnored(ignored, names, warn);
  for (const name of data.overridden) entries.delete(name);
  for (const entry of data.overrides) entries.set(entry.name, entry);
  const missing = givens.filter(({ name, value }) => !value && !entries.has(name.text));
  if (missing.length > 0) {
    throw new ModelError(
      missing.map(({ name, type }) =>
        error(`there is no data for ${quoted(`${name.text} : ${textOf(type.place)}`)}`, name.place, {
          hint: `name a data file after the model, or pass \`-D ${name.text}=…\``,
        }),
      ),
    );
  }
  const shared = { warn, hasHeader: data.hasHeader, spellings: new Spellings(warn) };
  return new Map(
    givens.flatMap((given) => {
      const [name, type] = [given.name.text, defined(types.get(given.name))];
      const entry = entries.get(name);
      if (!entry) return [];
      const read = (lookUp: ReadContext["knownValue"]): Value => {
        const knownValue = (used: string): Value | undefined => {
          data.onUse(used);
          return lookUp(used);
        };
        return entry.read(type, { ...shared, name, knownValue });
      };
      return [[given, read]];
    }),
  );
}

const describe = (place: Place): string =>
  `${place.source.file}, ${place.source.sheet === undefined ? `line ${positionOf(place).line}` : `sheet ${place.source.sheet}`}`;

function byName(
  all: readonly Entry[],
  declared: ReadonlySet<string>,
): { entries: Map<string, Entry>; ignored: Entry[] } {
  const alike = (written: string | undefined): string | undefined =>
    written && [...declared].find((name) => normalisedName(name) === normalisedName(written));
  const [entries, ignored] = [new Map<string, Entry>(), [] as Entry[]];
  for (const entry of all) {
    const name = declared.has(entry.name)
      ? entry.name
      : entry.matchesLoosely && (alike(entry.name) ?? alike(entry.alias));
    const earlier = name ? entries.get(name)?.place : undefined;
    if (name && earlier) {
      reject(
        `${quoted(name)} is given twice: in ${describe(earlier)}, and in ${entry.place.source.file}`,
        entry.place,
        {
          hint: "keep one of the two; only -D overrides a file",
        },
      );
    }
    if (name) entries.set(name, entry);
    else if (!entry.isEmpty) ignored.push(entry);
  }
  return { entries, ignored };
}

const MAX_IGNORED = 100;

/** A workbook gets one warning for all its sheets. */
function warnOfIgnored(ignored: readonly Entry[], declared: ReadonlySet<string>, warn: Warn): void {
  const sheets = new Map<string, string[]>();
  for (const { name, place, matchesLoosely } of ignored.slice(0, MAX_IGNORED)) {
    const { file, sheet } = place.source;
    const hint =
      didYouMean(name, declared) ??
      (matchesLoosely && place.end === 0 ? `say which it is for, as in NAME=${file}` : undefined);
    if (sheet !== undefined) remember(sheets, file, () => []).push(name);
    else warn(warning(`no \`given\` declares ${quoted(name)}, so it is ignored`, place, { hint }));
  }
  if (ignored.length > MAX_IGNORED)
    warn(warning(`no \`given\` declares ${plural(ignored.length - MAX_IGNORED, "more name")} of the data either`));
  for (const [file, names] of sheets) {
    const [subject, verb] = names.length === 1 ? ["sheet", "it is"] : ["sheets", "they are"];
    const message = `no \`given\` asks for the ${subject} ${shortened(listed(names.map(quoted)), 200)} of ${file}, so ${verb} ignored`;
    warn(warning(message, undefined, { hint: names.map((name) => didYouMean(name, declared)).find(Boolean) }));
  }
}
