// What the generators have in common.

import fc from "fast-check";
import { jsonEntries } from "../../dist/front/data/json.js";
import { Tape } from "./tape.js";

/** A generated program. A failing test prints it as its text. */
export const generated = (program) => ({
  file: "generated.fms",
  ...program,
  [fc.toStringMethod]: () => `\n${program.text}\n`,
});

export const inputOf = ({ file, text, data = "{}", claim }) => ({
  model: { file, text },
  data: jsonEntries({ file: "generated.json", text: data }),
  overrides: new Map(),
  claim,
});

/** The declarations of the names that the lines mention, and of the names that those mention. */
export function declarationsFor(lines, declarations) {
  const mentioned = (texts) =>
    Object.keys(declarations).filter((name) => new RegExp(`\\b${name}\\b`).test(texts.join(" ")));
  const of = (names) => names.map((name) => declarations[name]);
  return of(mentioned([...lines, ...of(mentioned(lines))]));
}

/** Adds unknowns to the lines and the scope, one for each tape that keeps within the limit. Gives the number of assignments. */
export function declareUnknowns(unknowns, forms, maxAssignments, { lines, scope, used }) {
  let assignments = 1;
  for (const [i, tape] of unknowns.map((numbers) => new Tape(numbers, new Set())).entries()) {
    const [declaration, count, entry] = tape.choose(forms(tape, scope));
    if (assignments * count > maxAssignments) continue;
    assignments *= count;
    for (const label of tape.used) used.add(`unknown: ${label}`);
    lines.push(`u${i}${declaration}.`);
    scope.push({ name: entry.seenAs?.(`u${i}`) ?? `u${i}`, isUnknown: true, ...entry });
  }
  return assignments;
}
