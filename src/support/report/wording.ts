import { times } from "../collections.js";
import { at } from "../invariant.js";

export function plural(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

export function listed(items: readonly string[], conjunction = "and"): string {
  return items.length <= 1 ? items.join("") : `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

/** For a list that may be as long as the data. */
export function listedBriefly(items: readonly string[], conjunction?: string): string {
  return shortened(listed(items, conjunction), 200);
}

export function quoted(name: string): string {
  return `\`${name}\``;
}

export function ordinal(position: number): string {
  return ["first", "second", "third", "fourth", "fifth", "sixth"][position - 1] ?? `${position}th`;
}

export function shortened(text: string, width: number): string {
  return text.length <= width ? text : `${[...text.slice(0, width)].slice(0, -1).join("")}…`;
}

/** Escapes control characters, which a terminal would otherwise interpret. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]/gu, (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** A hint that names the candidate closest to `name`, if one is close enough for `name` to be a typo. */
export function didYouMean(name: string, candidates: Iterable<string>): string | undefined {
  const tolerance = name.length <= 2 ? 0 : name.length <= 5 ? 1 : 2;
  const [nearest] = [...candidates]
    .filter((candidate) => Math.abs(candidate.length - name.length) <= tolerance)
    .map((candidate) => ({ candidate, distance: editDistance(name.toLowerCase(), candidate.toLowerCase()) }))
    .filter(({ distance }) => distance <= tolerance)
    .sort((a, b) => a.distance - b.distance);
  return nearest && `did you mean ${quoted(nearest.candidate)}?`;
}

/** Swapping two adjacent characters counts as one edit. */
function editDistance(a: string, b: string): number {
  const rows = [times(b.length + 1, (j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const above = at(rows, -1);
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const edits = [at(above, j) + 1, at(row, -1) + 1, at(above, j - 1) + (a[i - 1] === b[j - 1] ? 0 : 1)];
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) edits.push(at(at(rows, -2), j - 2) + 1);
      row.push(Math.min(...edits));
    }
    rows.push(row);
  }
  return at(at(rows, -1), -1);
}
