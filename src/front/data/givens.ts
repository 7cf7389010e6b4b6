import type { Value } from "../../core/value.js";
import { defined } from "../../support/invariant.js";
import { reject, type Warn } from "../../support/report/diagnostic.js";
import { remedies } from "../../support/report/remedies.js";
import { type Place, textOf } from "../../support/report/source.js";
import { didYouMean, plural, quoted } from "../../support/report/wording.js";
import type { GivenValues, ReadGiven } from "../desugar/desugar.js";
import { type Given, statementsOf } from "../syntax/tree.js";
import type { Typed } from "../types/typecheck.js";
import type { Entry, ReadContext } from "./entry.js";
import { byName, givenTwice, type Undeclared, warnOfIgnored } from "./matching.js";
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

  const { entries, ignored } = byName(data.entries, names, rejectRepeat);
  warnOfIgnored(ignored, names, NO_GIVEN, warn);
  for (const name of data.overridden) entries.delete(name);
  for (const entry of data.overrides) entries.set(entry.name, entry);
  const shared = { warn, hasHeader: data.hasHeader, spellings: new Spellings(warn) };
  return new Map(
    givens.flatMap((given): [Given, ReadGiven][] => {
      const [name, type] = [given.name.text, defined(types.get(given.name))];
      const entry = entries.get(name);
      if (!entry) return given.value ? [] : [[given, () => rejectMissing(given)]];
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

function rejectMissing({ name, type }: Given): never {
  const message = `there is no data for ${quoted(`${name.text} : ${textOf(type.place)}`)}`;
  reject(message, name.place, remedies().supplyGiven(name.text));
}

function rejectRepeat(name: string, earlier: Place, later: Place): never {
  reject(givenTwice(name, earlier, later), later, { hint: remedies().dropRepeatedData });
}

const NO_GIVEN: Undeclared = {
  name: (name) => `no \`given\` declares ${name}`,
  sheets: (sheets) => `no \`given\` asks for ${sheets}`,
  more: (count) => `no \`given\` declares ${plural(count, "more name")} of the data either`,
};
