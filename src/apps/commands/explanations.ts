import type { Value } from "../../core/value.js";
import { MAX_LISTED_CANDIDATES } from "../../support/limits.js";
import { plural, printable } from "../../support/report/wording.js";
import { type Consequences, type Explanation, entriesOf, type Instance, sumsText } from "../models/explanations.js";
import {
  excerpt,
  instanceJson,
  listing,
  located,
  MAX_ENTRIES,
  named,
  plainObject,
  type Rendered,
} from "./instances.js";
import { layOut, type Style } from "./layout.js";

const laidOut = (values: ReadonlyMap<string, Value>, style: Style): string[] =>
  Array.from(values, ([name, value]) => layOut(name, value, style));

const REST: Record<NonNullable<Explanation["only"]>, string> = {
  assumptions: "The model has no solution even without the assumptions.",
  labelled:
    "The instances without a label have no solution by themselves.\nA label counts only around an instance, and not inside a recursion, a count or another operation.",
};

export function renderExplanation(
  { conflict, isMinimal, failures, sums, repair, impossible, only }: Explanation,
  style: Style,
): Rendered & { readonly repairText: string } {
  if (only) {
    const text = `${REST[only]}\nWithout \`--relax\`, \`fms explain\` says why there is none.\n`;
    return { text, repairText: "", json: { conflict: [], minimal: true, repair: [] } };
  }
  if (impossible) {
    const text = `There is no solution, because \`${impossible.name}\` has nothing to choose from:\n\n  ${named(impossible.place)}: ${excerpt(impossible.place)}\n`;
    return {
      text,
      repairText: "",
      json: { conflict: [{ ...located(impossible.place), bindings: {} }], minimal: true, repair: [] },
    };
  }

  const entry = (instance: Instance): object => instanceJson(instance, failures?.get(instance));
  const verdict = !isMinimal
    ? "These cannot hold together. The list is not minimal, because time ran out:"
    : conflict.length === 1
      ? "This cannot hold:"
      : `These ${conflict.length.toLocaleString("en")} cannot hold together, and none can be left out:`;
  const mended = repair && {
    repair: repair.givenUp.map(entry),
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
      conflict: conflict.map(entry),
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
