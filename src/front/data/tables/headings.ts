import { reject } from "../../../support/report/diagnostic.js";
import { quoted } from "../../../support/report/wording.js";
import { normalisedName } from "../entry.js";
import { type SheetRow, titleOf } from "./sheet.js";

const lettersAndDigits = (text: string): string =>
  text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");

/** From strict to loose. `Cost (kg)` fills `costKg` before it fills `cost`. */
const SPELLINGS: readonly ((text: string) => string)[] = [
  (text) => text,
  normalisedName,
  lettersAndDigits,
  (text) => lettersAndDigits(text.normalize("NFKC").replace(/\([^()]*\)|\[[^[\]]*\]/g, "")),
];

export const isHeadingFor = (heading: string, name: string): boolean =>
  heading !== "" && SPELLINGS.some((spelled) => spelled(heading) === spelled(name));

export const headingsOf = ({ cells, merged }: SheetRow): string[] =>
  cells.map((cell, position) => (merged?.has(position) ? "" : cell));

/** Finds the position of each name in the header. A name that is wanted twice takes its headings from left to right. */
export function positionsOf(names: readonly (string | undefined)[], header: SheetRow): (number | undefined)[] {
  const headings = headingsOf(header);
  const positions: (number | undefined)[] = names.map(() => undefined);
  for (const spelled of SPELLINGS) {
    for (const [i, name] of names.entries()) {
      if (name === undefined || positions[i] !== undefined) continue;
      const isFree = (heading: string, position: number): boolean => heading !== "" && !positions.includes(position);
      const found = headings.findIndex(
        (heading, position) => isFree(heading, position) && spelled(heading) === spelled(name),
      );
      if (found >= 0) positions[i] = found;
    }
  }
  return positions;
}

/** Refuses a header in which a heading that is not used could as well be taken for one that is. */
export function requireUnambiguous(names: readonly string[], positions: readonly number[], header: SheetRow): void {
  const headings = headingsOf(header);
  for (const [i, name] of names.entries()) {
    const taken = headings[positions[i] ?? -1] ?? "";
    const spelled = SPELLINGS.slice(1).find((each) => each(taken) === each(name));
    const twin = headings.findIndex(
      (heading, position) => !positions.includes(position) && spelled && spelled(heading) === spelled(name),
    );
    if (twin < 0) continue;
    const place = header.place(Math.max(twin, positions[i] ?? 0));
    reject(`${titleOf(place.source)} has two columns for ${quoted(name)}`, place, {
      hint: `it could be ${quoted(taken)} or ${quoted(headings[twin] ?? "")}; rename one of them`,
    });
  }
}

const USUAL_HEADINGS = /^(?:key|value|name|id|label|item|from|to|source|target|column)s?\d*$/;

/** Whether the text is a heading that fits any table, or the name of the `given` or of one of its elements. */
export const isUsualHeading = (text: string, given: string): boolean =>
  USUAL_HEADINGS.test(lettersAndDigits(text)) || isHeadingFor(text, given) || isHeadingFor(`${text}s`, given);
