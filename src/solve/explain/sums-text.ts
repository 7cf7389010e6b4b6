import { unique } from "../../support/collections.js";
import { positionOf } from "../../support/report/source.js";
import { listed } from "../../support/report/wording.js";
import type { Instance } from "../instances/instance.js";
import type { Side, Sums } from "../linear/messages.js";

/** A clash by counting, as a sentence. */
export function sumsText({ need, allow }: Sums<Instance>, conflict: readonly Instance[]): string {
  const hasOneFile = unique([...need.by, ...allow.by].map(({ piece }) => piece.place.source)).length === 1;
  const rest = new Set([...need.by, ...allow.by]).size < conflict.length ? "the others" : "the declarations";

  function subject({ by, hasRest }: Side<Instance>, pronoun: string): string {
    const lines = unique(
      by.map(({ piece: { place } }) => `${hasOneFile ? "" : `${place.source.file}, `}line ${positionOf(place).line}`),
    );
    if (lines.length === 0) return rest;
    return `${pronoun} at ${listed(lines)}${hasRest ? `, with ${rest},` : ""}`;
  }
  const [needed, allowed] = [need, allow].map(({ amount }) => amount.toLocaleString("en"));
  return `Counting shows it: ${subject(need, "these")} need ${needed}, and ${subject(allow, "those")} allow ${allowed}.`;
}
