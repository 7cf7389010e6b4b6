import { defined } from "../../support/invariant.js";
import { error, ModelError, reject, type Warn, warning } from "../../support/report/diagnostic.js";
import { positionOf, textOf } from "../../support/report/source.js";
import { didYouMean, quoted } from "../../support/report/wording.js";
import type { GivenValues } from "../desugar/desugar.js";
import { statementsOf } from "../syntax/tree.js";
import type { Typed } from "../types/typecheck.js";
import { type Entry, normalisedName } from "./entry.js";
import type { Overrides } from "./overrides.js";

/** Pairs each `given` with its data, to be read at its type. A `given` without data needs a default or an override. */
export function matchGivens(
  { groups, types }: Typed,
  data: readonly Entry[],
  overrides: Overrides,
  warn: Warn,
): GivenValues {
  const givens = groups.flatMap(({ members }) => statementsOf(members, "given"));
  const names = new Set(givens.map(({ name }) => name.text));
  for (const name of overrides.keys()) {
    const hint = didYouMean(name, names) ?? `declare it, as in \`given ${name} : Int.\``;
    if (!names.has(name)) reject(`-D sets ${quoted(name)}, but the model has no such \`given\``, undefined, { hint });
  }

  const entries = byName(data, names);
  for (const [name, { place, matchesLoosely }] of entries) {
    const hint =
      didYouMean(name, names) ??
      (matchesLoosely && place.end === 0 ? `say which it is for, as in NAME=${place.source.file}` : undefined);
    if (!names.has(name)) warn(warning(`no \`given\` declares ${quoted(name)}, so it is ignored`, place, { hint }));
  }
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
  return new Map(
    givens.flatMap((given) => {
      const entry = overrides.has(given.name.text) ? undefined : entries.get(given.name.text);
      return entry ? [[given, (knownValue) => entry.read(defined(types.get(given.name)), { warn, knownValue })]] : [];
    }),
  );
}

function byName(entries: readonly Entry[], declared: ReadonlySet<string>): Map<string, Entry> {
  const named = new Map<string, Entry>();
  for (const entry of entries) {
    const alike =
      entry.matchesLoosely && !declared.has(entry.name)
        ? [...declared].find((name) => normalisedName(name) === normalisedName(entry.name))
        : undefined;
    const name = alike ?? entry.name;
    const earlier = named.get(name)?.place;
    if (earlier) {
      const where = `in ${earlier.source.file}, line ${positionOf(earlier).line}, and in ${entry.place.source.file}`;
      reject(`${quoted(name)} is given twice: ${where}`, entry.place, {
        hint: "keep one of the two; only -D overrides a file",
      });
    }
    named.set(name, entry);
  }
  return named;
}
