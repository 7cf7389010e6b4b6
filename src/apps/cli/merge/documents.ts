import { createScanner } from "#jsonc-parser";
import { MAX_DATA_LENGTH } from "../../../support/limits.js";
import { exceed, reject } from "../../../support/report/diagnostic.js";
import { positionOf, type Source } from "../../../support/report/source.js";
import { plural, printable } from "../../../support/report/wording.js";

/** One JSON object of a file. */
export interface Document {
  /** What messages call it. */
  readonly name: string;
  readonly json: unknown;
  /** The objects in its `solutions`, as `run` prints them. Parsing and printing would reorder a function's keys. */
  readonly solutionTexts: readonly string[];
}

interface Span {
  readonly start: number;
  readonly end: number;
  readonly solutionTexts: readonly string[];
}

export const HOW_TO_WRITE = "`fms merge` reads what `fms run --json --part K/N` prints on standard output";
const UNFINISHED = "its run may have been killed, or may still be going";

/** A file may hold several objects, one after another, as `cat` and GNU parallel join them. */
export function documentsIn(source: Source): Document[] {
  const { file, text } = source;
  if (text.length > MAX_DATA_LENGTH)
    exceed(`${file} is longer than ${plural(MAX_DATA_LENGTH, "character")}`, undefined, {
      hint: "use more parts, each in a file of its own, or list the solutions with `--jsonl` and join them with `cat`",
    });
  const spans = [...spansIn(source)];
  if (spans.length === 0) reject(`${file} is empty`, undefined, { hint: UNFINISHED });
  return spans.map(({ start, end, solutionTexts }) => {
    const name = spans.length === 1 ? file : `${file} (line ${positionOf({ source, start, end }).line})`;
    try {
      return { name, json: JSON.parse(text.slice(start, end)), solutionTexts };
    } catch {
      return reject(`${name} is not valid JSON`, undefined, { hint: HOW_TO_WRITE });
    }
  });
}

/** It only counts brackets, so values may be of any depth. */
function* spansIn(source: Source): Generator<Span> {
  const { file, text } = source;
  const scanner = createScanner(text, true);
  let [depth, start, member] = [0, 0, ""];
  let [solutionTexts, tokens]: [string[], string[]] = [[], []];
  for (scanner.scan(); scanner.getTokenOffset() < text.length; scanner.scan()) {
    const [offset, end] = [scanner.getTokenOffset(), scanner.getPosition()];
    const token = text.slice(offset, end);
    if (depth === 0) {
      if (token !== "{")
        reject(`${file} is not the JSON of a run`, { source, start: offset, end }, { hint: HOW_TO_WRITE });
      [start, solutionTexts] = [offset, []];
    }
    if (depth === 1 && token.startsWith('"')) member = scanner.getTokenValue();
    if (token === "{" || token === "[") depth++;
    if (depth > 2 && member === "solutions") tokens.push(token === "," || token === ":" ? `${token} ` : token);
    if (token !== "}" && token !== "]") continue;
    depth--;
    if (depth === 0) yield { start, end, solutionTexts };
    if (depth === 2 && tokens.length > 0) {
      solutionTexts.push(printable(tokens.join("")));
      tokens = [];
    }
  }
  if (depth > 0) reject(`${file} ends in the middle of its JSON`, undefined, { hint: UNFINISHED });
}
