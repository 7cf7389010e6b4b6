import { formatBriefly } from "../../../core/format.js";
import { equal, type Value } from "../../../core/value.js";
import { once, remember } from "../../../support/collections.js";
import { at } from "../../../support/invariant.js";
import { ModelError, reject, warning } from "../../../support/report/diagnostic.js";
import { type Place, positionOf, type Source } from "../../../support/report/source.js";
import { quoted } from "../../../support/report/wording.js";
import { isBuiltin, printType, type Type } from "../../types/type.js";
import type { Entry } from "../entry.js";
import { layoutOf } from "../tables/columns.js";
import { Grounder } from "./asp/grounder.js";
import { parseFacts } from "./asp/parser.js";
import type { Fact, Mentions } from "./asp/tree.js";
import { FactReader, type Predicate } from "./asp/values.js";
import { Reading } from "./reading.js";

/** Files of ASP facts. The facts of a name are grounded only if a `given` needs them. */
export function factEntries(source: Source): Entry[] {
  const file = parseFacts(source);
  let { ignored } = file;
  return [...file.names].map(([name, mentions]) => ({
    name,
    place: mentions.place,
    read(type, context) {
      if (ignored) context.warn(warning(`fms reads only the facts of ${source.file}, so this is ignored`, ignored));
      ignored = undefined;
      const reading = new Reading(name, source, context, file.names);
      return readName(name, mentions, type, new Grounder(file.names, reading), new FactReader(reading));
    },
  }));
}

function readName(name: string, mentions: Mentions, type: Type, grounder: Grounder, reader: FactReader): Value {
  const { facts, constants, doubt, place } = mentions;
  if (doubt) throw new ModelError([doubt]);
  const predicates = predicatesOf(facts, grounder);
  const constant = constants.slice(0, 1).map(
    ({ place }): Predicate => ({
      arity: 1,
      place,
      atoms: () => (grounder.constant(name, place) ?? []).map((value) => ({ items: [value], place })),
    }),
  );
  // In `#const n=3. n(1..n).` the facts are the collection, and the constant is the single value.
  const layout = layoutOf(type);
  if (layout) return reader.table(predicates.length > 0 ? predicates : constant, layout, type);
  const stated = reader.singles(predicates, type);
  const denied = facts.filter(({ isNegated, items }) => isNegated && items.length === 0 && isBuiltin(type, "Bool"));
  return single(name, type, place, [
    ...reader.singles(constant, type),
    ...(constant.length > 0 && stated.length > 1 ? [] : stated),
    ...denied.map((fact): [Value, Place] => [false, fact.place]),
  ]);
}

/** `-p(1)` says that `p(1)` does not hold, so it adds nothing. */
function predicatesOf(facts: readonly Fact[], grounder: Grounder): Predicate[] {
  const byArity = new Map<number, Fact[]>();
  for (const fact of facts) if (!fact.isNegated) remember(byArity, fact.items.length, () => []).push(fact);
  return [...byArity].map(([arity, group]) => ({
    arity,
    place: at(group, 0).place,
    atoms: once(() =>
      group.flatMap(({ items, place }) => grounder.rows(items, place).map((row) => ({ items: row, place }))),
    ),
  }));
}

function single(name: string, type: Type, place: Place, values: readonly [Value, Place][]): Value {
  const subject = `${quoted(name)} is a single ${printType(type)}`;
  const [value, first] = values[0] ?? reject(`${subject}, but no fact gives it a value`, place);
  const other = values.find(([each]) => !equal(each, value));
  if (!other) return value;
  const both = `${formatBriefly(other[0])} here, and ${formatBriefly(value)} at line ${positionOf(first).line}`;
  return reject(`${subject}, but has several facts: ${both}`, other[1], { hint: "keep one, or declare it as a Set" });
}
