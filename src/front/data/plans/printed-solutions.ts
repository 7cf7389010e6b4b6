import { createScanner, findNodeAtLocation, type Node } from "#jsonc-parser";
import type { Program } from "../../../core/core.js";
import { times } from "../../../support/collections.js";
import { ModelError, reject, type Warn, warning } from "../../../support/report/diagnostic.js";
import type { Source } from "../../../support/report/source.js";
import { plural } from "../../../support/report/wording.js";
import type { Entry } from "../entry.js";
import { jsonEntries } from "../json.js";
import { parseJson, placeIn } from "../json-syntax.js";

/** Whether the text starts as an object of JSON does. A table may start with a set, such as `{"a"}`. */
export function startsAsObject(text: string): boolean {
  const scanner = createScanner(text, true);
  const starts = times(3, () => {
    scanner.scan();
    return text[scanner.getTokenOffset()] ?? "";
  });
  return ['{":', "{}"].includes(starts.join(""));
}

/** The values in an object of them, in one solution, or in the first of those that `--json` or `--jsonl` printed. */
export function solutionEntries(file: Source, { unknowns }: Program, warn: Warn): Entry[] {
  const lines = file.text.trimEnd().split(/\n\s*/);
  const isLines = lines.length > 1 && lines.every((line) => /^\{"values": ?\{.*\}\s*$/s.test(line));
  const whole = parseJson(isLines ? { ...file, text: lines[0] ?? "" } : file);
  const names = unknowns.map(({ name }) => name);
  const member = (...path: (string | number)[]): Node | undefined => findNodeAtLocation(whole, path);
  const isOurs = (name: string): boolean => member(name) !== undefined && !names.includes(name);

  const [own, first, solutions] = [member("values"), member("solutions", 0, "values"), member("solutions")];
  if (solutions?.children?.length === 0 && member("status") && (isOurs("solutions") || isOurs("status")))
    reject(`${file.file} holds no solution`, placeIn(file, solutions), { hint: "the run that printed it found none" });
  const count = isLines ? lines.length : first && !own ? (solutions?.children?.length ?? 1) : 1;
  if (count > 1) warn(warning(`${file.file} holds ${plural(count, "solution")}, and the first is read`));
  if (!own || isOurs("values")) return jsonEntries(file, own ?? first ?? whole);

  // An unknown is itself called `values`, so that member may be its value or hold all the values.
  const bare = jsonEntries(file, whole);
  if (!member("values", "values") || names.some((name) => name !== "values" && member(name))) return bare;
  const wrapped = jsonEntries(file, own);
  const named = (entries: readonly Entry[]): Entry[] => entries.filter(({ name }) => name === "values");
  return names.length > 1 ? wrapped : named(bare).map((entry) => orElse(entry, named(wrapped)[0] ?? entry));
}

const orElse = (entry: Entry, other: Entry): Entry => ({
  ...entry,
  read(type, context) {
    try {
      return entry.read(type, context);
    } catch (thrown) {
      if (!(thrown instanceof ModelError)) throw thrown;
      return other.read(type, context);
    }
  },
});
