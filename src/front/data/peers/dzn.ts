import type { Source } from "../../../support/report/source.js";
import { type Entry, normalisedName } from "../entry.js";
import { Evaluator } from "./minizinc/evaluator.js";
import { parseAssignments } from "./minizinc/parser.js";
import { MiniZincReader } from "./minizinc/values.js";
import { isCapitalised, Reading } from "./reading.js";

/** MiniZinc's data files. An assignment is evaluated only if a `given` needs it. */
export function dznEntries(source: Source): Entry[] {
  const assignments = parseAssignments(source);
  const values = new Map(assignments.map(({ name, value }) => [name, value]));
  // No `given` starts with a capital, so `N` fills the `given` named `n`, unless the file also has an `n`.
  const exact = new Set(assignments.flatMap(({ name }) => (isCapitalised(name) ? [] : normalisedName(name))));
  return assignments.map(({ name, place, value }) => ({
    name,
    place,
    matchesLoosely: !exact.has(normalisedName(name)),
    read(type, context) {
      const evaluator = new Evaluator(values, new Reading(name, source, context, values));
      return new MiniZincReader(evaluator.as).value(evaluator.evaluate(value), type);
    },
  }));
}
