import { createHash } from "node:crypto";
import type { Input } from "../../compile.js";
import { directionsOf, type Program } from "../../core/core.js";
import { memoised } from "../../support/collections.js";
import type { Source } from "../../support/report/source.js";
import type { Identity } from "./part-label.js";

const digest = (text: string): string => createHash("sha256").update(text).digest("hex").slice(0, 32);
const digestOf = memoised(({ text }: Source): string => digest(text));
const inAnyOrder = (pairs: Iterable<readonly string[]>): string[] =>
  Array.from(pairs, (pair) => JSON.stringify(pair)).sort();

/**
 * The fingerprint is of the texts, since two spellings of one problem may be cut into different parts. Paths, encodings
 * and line endings do not count, but the name that a table takes from its file does.
 */
export function identityOf(input: Input, imports: readonly Source[], program: Program): Identity {
  const problem = [
    program.language,
    [input.model, ...(input.further ?? []), ...imports].map((source) => digestOf(source)),
    inAnyOrder(input.data.map(({ name, place }) => [name, digestOf(place.source)])),
    inAnyOrder(input.overrides),
    input.assumptions ?? [],
    ...(input.hasHeader === undefined ? [] : [input.hasHeader]),
  ];
  return {
    fingerprint: digest(JSON.stringify(problem)),
    objectives: directionsOf(program),
  };
}
