import type { AspText } from "../../asp/print.js";
import type { AspProgram } from "../../asp/program.js";
import type { Representation } from "../../asp/representations/representation.js";
import type { Head, Predicate } from "../../asp/rules/rules.js";
import { unique } from "../../support/collections.js";
import type { Decisions } from "../portfolio/decisions.js";
import type { Problem } from "../session/session.js";

/** A translated model, as a session takes it. */
export function problemOf(asp: AspText): Problem {
  const { text, program } = asp;
  const has = (kind: Head["kind"]): boolean => program.rules.some(({ head }) => head.kind === kind);
  return {
    text,
    optimises: has("minimize"),
    hasHeuristics: has("prefer"),
    decisions: has("minimize") ? decisionsOf(asp) : [],
  };
}

export function decisionsOf({ program, outputs, nameOf }: AspText): Decisions[] {
  const named = (predicate: Predicate) => ({ name: nameOf(predicate), isHidden: !outputs.has(nameOf(predicate)) });
  const unknowns = unique(
    [...outputs.values()].flatMap((output) => (output.kind === "unknown" ? output.representation : [])),
  );
  return [
    ...unknowns.flatMap((representation) =>
      representation.shown.map((predicate) => ({ ...named(predicate), ...kindOf(representation) })),
    ),
    ...(program.orderings ?? []).map((predicate): Decisions => ({ ...named(predicate), kind: "ordering" })),
  ];
}

function kindOf({ unknown: { choice }, order, digits }: Representation): Pick<Decisions, "kind" | "base"> {
  if (choice === "subset" || choice === "proposition") return { kind: "member" };
  return { kind: order?.areChosen || digits ? "number" : "value", base: digits?.layout.base };
}

/** Only free choices, limits on sums, and an objective. */
export function isKnapsack({ rules }: AspProgram): boolean {
  return rules.every(({ head, body }) =>
    head.kind === "forbid"
      ? body.some((literal) => literal.kind === "aggregate" && literal.operation === "sum")
      : head.kind === "minimize" || (head.kind === "choose" && !head.exactlyOne),
  );
}
