import { printAsp } from "../../asp/print.js";
import type { AspProgram } from "../../asp/program.js";
import type { Output } from "../../asp/representations/draft.js";
import { argumentsOfKey } from "../../asp/representations/keys.js";
import { atom, defining, type Predicate, type Rule } from "../../asp/rules/rules.js";
import { fresh, valueTerm } from "../../asp/rules/terms.js";
import { type Slotted, sizeOf } from "../../asp/slots/slotted.js";
import type { Value } from "../../core/value.js";
import { times } from "../../support/collections.js";
import { defined } from "../../support/invariant.js";
import { MAX_LISTED_CANDIDATES, MAX_SET_SIZE } from "../../support/limits.js";
import { assuming } from "../assume/cells.js";
import { findSolutions } from "../search/answers.js";
import { decoder } from "../search/decode.js";
import { problemOf } from "../search/problem.js";
import type { Settings } from "../session/session.js";

/** What an unknown list or tree can be at one key. */
export interface Possibilities {
  readonly key: Value;
  /** Absent if they are too many to list. */
  readonly values: readonly Value[] | undefined;
  /** The key is in the unknown's domain in every solution. */
  readonly isAlwaysThere: boolean;
}

/** It has no atom for a whole value, so the solutions are listed, projected on its slots at each key in turn. */
export async function possibilitiesOf(
  slotted: Slotted,
  program: AspProgram,
  settings: Settings,
): Promise<Possibilities[]> {
  const limit = sizeOf(slotted.spaces) <= MAX_SET_SIZE ? Infinity : MAX_LISTED_CANDIDATES + 1;
  const found: Possibilities[] = [];
  for (const key of slotted.parts.keysAmong((part) => defined(program.unknowns?.get(part)).keys())) {
    const asp = printAsp(showingOnly(slotted, key, program));
    const [problem, decode] = [assuming(problemOf(asp), asp, settings.cells), decoder(asp)];
    const values: (Value | undefined)[] = [];
    for await (const batch of findSolutions(problem, settings, { limit, projects: true, costIsShown: false }))
      for (const report of batch)
        if (report.kind === "solution")
          values.push(decode(report.answer.atoms).assignment.get(slotted.unknown)?.get(key));
    const there = values.filter((value) => value !== undefined);
    if (there.length > 0)
      found.push({
        key,
        values: values.length < limit ? there : undefined,
        isAlwaysThere: there.length === values.length,
      });
  }
  return found;
}

function showingOnly({ unknown, parts }: Slotted, key: Value, program: AspProgram): AspProgram {
  const [rules, outputs] = [[...program.rules] as Rule[], new Map<Predicate, Output>()];
  const leading = argumentsOfKey(unknown, key).map(valueTerm);
  for (const [predicate, output] of program.outputs) {
    if (output.kind !== "unknown" || !parts.unknowns.includes(output.representation.unknown)) continue;
    const copy = { name: `view_${predicate.name}`, arity: predicate.arity };
    const args = [...leading, ...times(predicate.arity - leading.length, () => fresh())];
    outputs.set(copy, output);
    rules.push(defining(atom(copy, args), [atom(predicate, args)], unknown.place));
  }
  return { ...program, rules, outputs };
}
