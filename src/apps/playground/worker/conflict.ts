import { error } from "../../../support/report/diagnostic.js";
import { plural, quoted } from "../../../support/report/wording.js";
import { excerpt, failureText, MAX_ENTRIES, named, oneLine } from "../../commands/instances.js";
import { type Entry, type Explanation, entriesOf, sumsText } from "../../models/explanations.js";
import type { Conflict, Mark } from "../messages.js";
import { markOf } from "./marks.js";

export function conflictOf({ conflict, isMinimal, isFinal, failures, sums, impossible }: Explanation): Conflict {
  if (impossible) {
    const mark = markOf(error(`${quoted(impossible.name)} has nothing to choose from`, impossible.place));
    return { stage: "final", marks: [mark], size: 1 };
  }
  const entries = entriesOf(conflict, failures);
  const listed = isMinimal ? entries : entries.slice(0, MAX_ENTRIES);
  const more = entries.slice(listed.length).reduce((total, { count }) => total + count, 0);
  return {
    stage: isFinal || conflict.length === 0 ? "final" : isMinimal ? "minimal" : "narrowing",
    marks: [...listed.map(entryMark), ...(more > 0 ? [markOf(error(`and ${plural(more, "more instance")}`))] : [])],
    size: conflict.length,
    sums: sums && sumsText(sums, conflict),
  };
}

function entryMark({ place, template, label, count, bindings, isComplete, failures }: Entry): Mark {
  const lines = [
    label === undefined ? excerpt(place) : oneLine(label),
    ...(template && label === undefined ? [`in ${named(template)}: ${excerpt(template)}`] : []),
    ...(count > 1 ? [`${plural(count, "instance")}${bindings.length > 0 ? ":" : ""}`] : []),
    ...bindings,
    ...failures.flatMap(({ failure, which }) => [failureText(failure), ...which.map((clause) => `  for ${clause}`)]),
    ...(isComplete ? [] : ["The rest is left out for length."]),
  ];
  return markOf(error(lines.join("\n"), place));
}
