import type { AspText } from "../../asp/print.js";
import type { AspProgram } from "../../asp/program.js";
import type { Problem } from "../session/session.js";

/** A translated model, as a session takes it. */
export function problemOf({ text, program }: AspText): Problem {
  return { text, optimises: program.rules.some(({ head }) => head.kind === "minimize") };
}

/** Only free choices, limits on sums, and an objective. */
export function isKnapsack({ rules }: AspProgram): boolean {
  return rules.every(({ head, body }) =>
    head.kind === "forbid"
      ? body.some((literal) => literal.kind === "aggregate" && literal.operation === "sum")
      : head.kind === "minimize" || (head.kind === "choose" && !head.exactlyOne),
  );
}
