import type { Value } from "../../core/value.js";
import { toPlain } from "../../front/data/javascript.js";
import { MAX_LISTED_CANDIDATES } from "../../support/limits.js";
import { type Place, positionOf, textOf } from "../../support/report/source.js";
import { plural, printable, shortened } from "../../support/report/wording.js";
import {
  bindingsOf,
  type Consequences,
  type Entry,
  type Explanation,
  entriesOf,
  type Instance,
  sumsText,
} from "../library/explanations.js";
import { layOut, type Style, wrapped } from "./layout.js";

/** A result for people, and as members of the JSON object. */
interface Rendered {
  readonly text: string;
  readonly json: Readonly<Record<string, unknown>>;
}

/** For a conflict that is not minimal, which may be the whole model. */
const MAX_ENTRIES = 100;
const INDENT = "      ";

const plainObject = (members: Iterable<readonly [string, Value]>): object =>
  Object.fromEntries(Array.from(members, ([name, value]) => [name, toPlain(value)]));
const laidOut = (values: ReadonlyMap<string, Value>, style: Style): string[] =>
  Array.from(values, ([name, value]) => layOut(name, value, style));
const excerpt = (place: Place): string => printable(shortened(textOf(place).replace(/\s+/g, " "), 100));

function located(place: Place): { file: string; line: number; column: number } {
  const { line, column } = positionOf(place);
  return { file: place.source.file, line, column };
}

const named = (place: Place): string => printable(`${place.source.file}, line ${positionOf(place).line}`);

function linesOf({ place, template, count, bindings, isComplete, failures }: Entry, { width }: Style): string[] {
  const source = [excerpt(place), ...(template ? [`in ${named(template)}: ${excerpt(template)}`] : [])];
  const folded = (text: string): string[] =>
    wrapped(text, width - INDENT.length - 3).map((line, i) => (i > 0 ? `   ${line}` : line));
  const failing = failures.flatMap(({ failure, which }) => {
    const cause = `fails${failure.place ? ` at ${named(failure.place)}` : ""}: ${printable(failure.message)}`;
    return [cause, ...which.flatMap((clause) => folded(`for ${clause}`)).map((line) => `  ${line}`)];
  });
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

function listing(entries: readonly Entry[], style: Style, maxEntries = Infinity): string[] {
  const more = entries.slice(maxEntries).reduce((total, { count }) => total + count, 0);
  return [
    "",
    ...entries.slice(0, maxEntries).flatMap((entry) => linesOf(entry, style)),
    ...(more > 0 ? [`  and ${plural(more, "more instance")}, which \`--json\` lists`] : []),
    "",
  ];
}

export function renderExplanation(
  { conflict, isMinimal, failures, sums, repair, impossible }: Explanation,
  style: Style,
): Rendered & { readonly repairText: string } {
  if (impossible) {
    const text = `There is no solution, because \`${impossible.name}\` has nothing to choose from:\n\n  ${named(impossible.place)}: ${excerpt(impossible.place)}\n`;
    return {
      text,
      repairText: "",
      json: { conflict: [{ ...located(impossible.place), bindings: {} }], minimal: true, repair: [] },
    };
  }

  function entry(instance: Instance, failure = failures?.get(instance)): object {
    const { place, template } = instance.piece;
    const cause = failure && { message: failure.message, ...(failure.place && located(failure.place)) };
    return {
      ...located(place),
      bindings: plainObject(bindingsOf(instance)),
      template: template && located(template),
      failure: cause,
    };
  }

  const verdict = !isMinimal
    ? "These cannot hold together. The list is not minimal, because time ran out:"
    : conflict.length === 1
      ? "This cannot hold:"
      : `These ${conflict.length.toLocaleString("en")} cannot hold together, and none can be left out:`;
  const mended = repair && {
    repair: repair.givenUp.map((instance) => entry(instance)),
    repaired: plainObject(repair.values),
  };
  const mending = repair
    ? [
        `${repair.isLeast ? "The smallest repair" : "Stopped early: the smallest repair so far"} gives up ${plural(repair.givenUp.length, "instance")}:`,
        ...listing(entriesOf(repair.givenUp), style),
        "This is then a solution:",
        "",
        ...laidOut(repair.values, style),
        "",
      ]
    : [];
  return {
    text: [
      `There is no solution. ${verdict}`,
      ...listing(entriesOf(conflict, failures), style, isMinimal ? Infinity : MAX_ENTRIES),
      ...(sums ? [printable(sumsText(sums, conflict)), ""] : []),
    ].join("\n"),
    repairText: repair ? `\n${mending.join("\n")}` : "",
    json: {
      conflict: conflict.map((instance) => entry(instance)),
      minimal: isMinimal,
      sums: sums && { need: sums.need.amount, allow: sums.allow.amount },
      ...(repair?.isLeast ? mended : { repair: [], soFar: mended }),
    },
  };
}

export function renderConsequences({ possible, certain, ranges, unlisted }: Consequences, style: Style): Rendered {
  const lines = [
    "// Possible: in some solution",
    ...laidOut(possible, style),
    ...unlisted.map(
      (name) => `// ${name} can have over ${plural(MAX_LISTED_CANDIDATES, "value")}; show parts of it to see theirs`,
    ),
    "",
    ...(ranges.size > 0 ? ["// Ranges: the least and the greatest possible value", ...laidOut(ranges, style), ""] : []),
    "// Certain: in every solution",
    ...laidOut(certain, style),
    "",
  ];
  return {
    text: lines.join("\n"),
    json: {
      possible: plainObject(possible),
      certain: plainObject(certain),
      ...(ranges.size > 0 && { ranges: plainObject(ranges) }),
      ...(unlisted.length > 0 && { unlisted }),
    },
  };
}
