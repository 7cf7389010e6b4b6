import type { Program, Unknown } from "../../core/core.js";
import type { Assignment } from "../../core/evaluate/assignment.js";
import { type Table, tupleOf, type Value } from "../../core/value.js";
import { ValueMap } from "../../core/value-map.js";
import { at, defined } from "../../support/invariant.js";
import { reject, type Warn, warning } from "../../support/report/diagnostic.js";
import type { Source } from "../../support/report/source.js";
import { didYouMean, quoted } from "../../support/report/wording.js";
import { statementsOf } from "../syntax/tree.js";
import type { Typed } from "../types/typecheck.js";
import { jsonEntries } from "./json.js";

/** Reads an object of values for the unknowns, as a solution prints it. */
export function readClaimed(
  file: Source,
  { groups, types }: Typed,
  { unknowns, shown }: Program,
  warn: Warn,
): Assignment {
  const entries = jsonEntries(file, unknowns.some(({ name }) => name === "values") ? undefined : "values");
  const names = [...unknowns, ...shown].map(({ name }) => name);
  for (const { name, place } of entries) {
    if (!names.includes(name))
      warn(warning(`${quoted(name)} is no unknown, so it is ignored`, place, { hint: didYouMean(name, names) }));
  }
  const declarations = groups.flatMap(({ members }) => statementsOf(members, "unknown"));
  return new Map(
    unknowns.map((unknown) => {
      const [entry, duplicate] = entries.filter(({ name }) => name === unknown.name);
      if (duplicate) reject(`${quoted(unknown.name)} is given twice`, duplicate.place);
      if (!entry)
        reject(`${file.file} has no value for ${quoted(unknown.name)}`, unknown.place, {
          hint: "it needs a member for each unknown, shown or not",
        });
      const { name } = defined(declarations.find(({ place }) => place === unknown.place));
      return [
        unknown,
        valuesByKey(
          unknown,
          entry.read(defined(types.get(name)), { name: unknown.name, warn, knownValue: () => undefined }),
        ),
      ];
    }),
  );
}

function valuesByKey({ arity }: Unknown, whole: Value): ValueMap<Value> {
  const values = new ValueMap<Value>();
  function visit(value: Value, args: readonly Value[]): void {
    if (args.length === arity) values.set(arity === 1 ? at(args, 0) : tupleOf(args), value);
    else
      for (const key of (value as Table).keys.elements)
        visit(defined((value as Table).entries.get(key)), [...args, key]);
  }
  visit(whole, []);
  return values;
}
