import { at } from "../../../support/invariant.js";
import { reject } from "../../../support/report/diagnostic.js";
import { listed } from "../../../support/report/wording.js";
import type { Outcome } from "./outcome.js";

const MAX_NAMED = 10;

/** As in "parts 2 and 5 of 8". `indices` may stop early, if `total` says how many there are. */
export function namedParts(indices: readonly number[], count: number, total = indices.length): string {
  const more = total > MAX_NAMED ? [`${(total - MAX_NAMED).toLocaleString("en")} more`] : [];
  return `${total === 1 ? "part" : "parts"} ${listed([...indices.slice(0, MAX_NAMED).map(String), ...more])} of ${count}`;
}

/** The parts in order, once they are known to be all the parts of one problem. */
export function rollCall(outcomes: readonly Outcome[]): Outcome[] {
  const first = outcomes.find(({ label }) => label.fingerprint !== undefined) ?? at(outcomes, 0);
  const byIndex = new Map<number, Outcome>();
  for (const outcome of outcomes) {
    requireAlike(outcome, first);
    const { index, count } = outcome.label;
    const earlier = byIndex.get(index);
    if (earlier) reject(`${namedParts([index], count)} is given twice: in ${earlier.name} and in ${outcome.name}`);
    byIndex.set(index, outcome);
  }
  const { count } = first.label;
  const missing: number[] = [];
  for (let index = 1; index <= count && missing.length < MAX_NAMED; index++)
    if (!byIndex.has(index)) missing.push(index);
  if (missing.length > 0) {
    reject(
      `${namedParts(missing, count, count - byIndex.size)} ${missing.length === 1 ? "is" : "are"} missing`,
      undefined,
      {
        hint: "name the file of every part, also of those without a solution",
      },
    );
  }
  return outcomes.toSorted((a, b) => a.label.index - b.label.index);
}

function requireAlike({ name, label }: Outcome, { name: other, label: wanted }: Outcome): void {
  if (label.version !== wanted.version) {
    reject(`${name} is from fms ${label.version}, but ${other} is from fms ${wanted.version}`, undefined, {
      hint: "versions may cut the search differently, so run all parts with one",
    });
  }
  // A run that stopped before it had read its model claims nothing, so it can make no answer wrong.
  const isAlike = label.fingerprint === wanted.fingerprint && String(label.objectives) === String(wanted.objectives);
  if (label.fingerprint !== undefined && !isAlike) {
    reject(`${name} is a part of another model than ${other}`, undefined, {
      hint: "the text of the model, its imports and its data, and each -D and --assume, must be the same for all parts",
    });
  }
  if (label.count !== wanted.count) {
    reject(`${name} is one of ${label.count} parts, but ${other} is one of ${wanted.count}`, undefined, {
      hint: "one of them may be left from an earlier run",
    });
  }
}
