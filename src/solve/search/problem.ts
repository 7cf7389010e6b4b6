import type { AspText } from "../../asp/print.js";
import type { AspProgram } from "../../asp/program.js";
import type { Head } from "../../asp/rules/rules.js";
import type { Problem } from "../session/session.js";

/** A translated model, as a session takes it. */
export function problemOf({ text, program }: AspText): Problem {
  const has = (kind: Head["kind"]): boolean => program.rules.some(({ head }) => head.kind === kind);
  return { text, optimises: has("minimize"), hasHeuristics: has("prefer") };
}

/** Only free choices, limits on sums, and an objective. */
export function isKnapsack({ rules }: AspProgram): boolean {
  return rules.every(({ head, body }) =>
    head.kind === "forbid"
      ? body.some((literal) => literal.kind === "aggregate" && literal.operation === "sum")
      : head.kind === "minimize" || (head.kind === "choose" && !head.exactlyOne),
  );
}
