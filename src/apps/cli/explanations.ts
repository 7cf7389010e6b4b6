import { formatBriefly } from "../../core/format.js";
import type { Value } from "../../core/value.js";
import { toPlain } from "../../front/data/javascript.js";
import { MAX_LISTED_CANDIDATES } from "../../support/limits.js";
import { type Place, positionOf, textOf } from "../../support/report/source.js";
import { plural, printable, shortened } from "../../support/report/wording.js";
import { bindingsOf, type Consequences, type Explanation, type Instance } from "../library/explanations.js";
import { layOut, type Style } from "./layout.js";

/** A result for people, and as members of the JSON object. */
interface Rendered {
  readonly text: string;
  readonly json: Readonly<Record<string, unknown>>;
}

const MAX_LISTED = 100;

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

export function renderExplanation(
  { conflict, isMinimal, failures, repair, impossible }: Explanation,
  style: Style,
): Rendered {
  if (impossible) {
    const text = `There is no solution, because \`${impossible.name}\` has nothing to choose from:\n\n  ${named(impossible.place)}: ${excerpt(impossible.place)}\n`;
    return { text, json: { conflict: [{ ...located(impossible.place), bindings: {} }], minimal: true, repair: [] } };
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

  function listing(instances: readonly Instance[], withFailures: boolean): string[] {
    const lines = instances.slice(0, MAX_LISTED).flatMap((instance, i) => {
      const { piece } = instance;
      const failure = withFailures ? failures?.get(instance) : undefined;
      return [
        `  ${[named(piece.place), ...bindingsOf(instance).map(([name, value]) => `${name} = ${formatBriefly(value)}`)].join(", ")}`,
        ...(failure
          ? [`      fails${failure.place ? ` at ${named(failure.place)}` : ""}: ${printable(failure.message)}`]
          : []),
        ...(piece === instances[i + 1]?.piece
          ? []
          : [
              `      ${excerpt(piece.place)}`,
              ...(piece.template ? [`      in ${named(piece.template)}: ${excerpt(piece.template)}`] : []),
            ]),
      ];
    });
    return [
      "",
      ...lines,
      ...(instances.length > MAX_LISTED ? [`  and ${instances.length - MAX_LISTED} more`] : []),
      "",
    ];
  }

  const verdict = !isMinimal
    ? "These cannot hold together. The list is not minimal, because time ran out:"
    : conflict.length === 1
      ? "This cannot hold:"
      : `These ${conflict.length} cannot hold together, and none can be left out:`;
  const mending = repair
    ? [
        `The smallest repair gives up ${plural(repair.givenUp.length, "instance")}:`,
        ...listing(repair.givenUp, false),
        "This is then a solution:",
        "",
        ...laidOut(repair.values, style),
        "",
      ]
    : [];
  return {
    text: [`There is no solution. ${verdict}`, ...listing(conflict, true), ...mending].join("\n"),
    json: {
      conflict: conflict.map((instance) => entry(instance)),
      minimal: isMinimal,
      repair: repair?.givenUp.map((instance) => entry(instance)) ?? [],
      repaired: repair && plainObject(repair.values),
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
