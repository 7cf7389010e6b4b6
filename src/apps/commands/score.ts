import { plural } from "../../support/report/wording.js";
import { entriesOf } from "../models/explanations.js";
import type { Breakdown, Score } from "../models/scores.js";
import { breakdownJson, breakdownLines } from "./breakdown.js";
import { instanceJson, listing, MAX_ENTRIES, type Rendered } from "./instances.js";
import type { Style } from "./layout.js";

/** What `check --solution` prints. */
export function renderScore({ broken, cost = [] }: Score, breakdown: Breakdown | undefined, style: Style): Rendered {
  const failures = new Map(broken.flatMap((each) => (each.failure ? [[each, each.failure] as const] : [])));
  const verdict =
    broken.length === 0
      ? ["This is a solution."]
      : [
          `This is no solution. It breaks ${plural(broken.length, "instance")}:`,
          ...listing(entriesOf(broken, failures), style, MAX_ENTRIES),
        ];
  const lines = [
    ...verdict,
    ...(cost.length > 0 ? [`Cost: ${cost.join(", ")}`] : []),
    ...(breakdown ? breakdownLines(breakdown, style) : []),
  ];
  return {
    text: `${lines.join("\n").trimEnd()}\n`,
    json: {
      cost: cost.length > 0 ? cost : undefined,
      broken: broken.map((each) => instanceJson(each, each.failure)),
      breakdown: breakdown && breakdownJson(breakdown),
    },
  };
}
