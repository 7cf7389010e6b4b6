import type { Failure } from "../../core/primitives.js";
import type { Value } from "../../core/value.js";
import { type Plain, toPlain } from "../../front/data/javascript.js";
import { type Place, positionOf, textOf } from "../../support/report/source.js";
import { plural, printable, shortened } from "../../support/report/wording.js";
import { bindingsOf, type Entry, type Instance } from "../models/explanations.js";
import { type Style, wrapped } from "./layout.js";

// Instances of statements, as JSON and for people.

/** A result for people, and as members of the JSON object. */
export interface Rendered {
  readonly text: string;
  readonly json: Readonly<Record<string, unknown>>;
}

/** For a list that may be the whole model. */
export const MAX_ENTRIES = 100;
const INDENT = "      ";

export const plainObject = (members: Iterable<readonly [string, Value]>): Record<string, Plain> =>
  Object.fromEntries(Array.from(members, ([name, value]) => [name, toPlain(value)]));

export const oneLine = (text: string): string => printable(shortened(text.replace(/\s+/g, " "), 100));
export const excerpt = (place: Place): string => oneLine(textOf(place));
export const named = (place: Place): string => printable(`${place.source.file}, line ${positionOf(place).line}`);

export function located(place: Place): { file: string; line: number; column: number } {
  const { line, column } = positionOf(place);
  return { file: place.source.file, line, column };
}

export const failureJson = ({ message, place }: Failure): object => ({ message, ...(place && located(place)) });

export const failureText = ({ message, place }: Failure): string =>
  `fails${place ? ` at ${named(place)}` : ""}: ${printable(message)}`;

export function instanceJson(instance: Instance, failure?: Failure): object {
  const { place, template } = instance.piece;
  return {
    ...located(place),
    bindings: plainObject(bindingsOf(instance)),
    label: instance.label,
    template: template && located(template),
    failure: failure && failureJson(failure),
  };
}

function linesOf({ place, template, label, count, bindings, isComplete, failures }: Entry, { width }: Style): string[] {
  const source =
    label === undefined
      ? [excerpt(place), ...(template ? [`in ${named(template)}: ${excerpt(template)}`] : [])]
      : [oneLine(label)];
  const folded = (text: string): string[] =>
    wrapped(text, width - INDENT.length - 3).map((line, i) => (i > 0 ? `   ${line}` : line));
  const failing = failures.flatMap(({ failure, which }) => [
    failure.place === place ? printable(failure.message) : failureText(failure),
    ...which.flatMap((clause) => folded(`for ${clause}`)).map((line) => `  ${line}`),
  ]);
  const [heading, details] =
    count === 1
      ? [bindings, [...failing, ...source]]
      : [
          [plural(count, "instance")],
          [
            ...source,
            ...bindings.flatMap((clause) => folded(`for ${clause}`)),
            ...failing,
            ...(isComplete ? [] : ["`--json` lists every instance in full"]),
          ],
        ];
  return [`  ${[named(place), ...heading].join(", ")}`, ...details.map((line) => INDENT + line)];
}

export function listing(entries: readonly Entry[], style: Style, maxEntries = Infinity): string[] {
  const more = entries.slice(maxEntries).reduce((total, { count }) => total + count, 0);
  return [
    "",
    ...entries.slice(0, maxEntries).flatMap((entry) => linesOf(entry, style)),
    ...(more > 0 ? [`  and ${plural(more, "more instance")}, which \`--json\` lists`] : []),
    "",
  ];
}
