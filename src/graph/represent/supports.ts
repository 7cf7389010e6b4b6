import { at } from "../../support/invariant.js";
import { conjoin, type Guard } from "../guards.js";
import type { Node, NodeOf } from "../node.js";
import { joinableReads, sameReadsOf } from "../reads.js";
import type { Position } from "./clauses.js";
import { hasOrderForm } from "./order.js";
import type { Planning, SupportsPlan } from "./plan.js";

const SAMPLE = 20_000;
/** With fewer values, the pairs are few whichever way they are listed. */
const MIN_VALUES = 6;
const MAX_ALLOWED_SHARE = 0.4;

/** A clause on two reads lists the pairs that it allows, if a sample shows that those are few. */
export function planSupports(
  parts: readonly Guard[],
  position: Position,
  planning: Planning,
): SupportsPlan | undefined {
  const [{ knowledge }, { bounds }] = [position, planning];
  const hasManyValues = (read: Node | undefined): read is NodeOf<"read"> => {
    const summary =
      read?.op === "read" && at(read.args, 0).known ? bounds.summaryOf(bounds.rangeOf(read.declaration)) : undefined;
    return summary?.kind === "set" && summary.size >= MIN_VALUES;
  };
  const broken = conjoin(planning.graph, parts);
  const [first, second] = joinableReads(broken, knowledge) ?? sameReadsOf(parts, knowledge) ?? [];
  const isJoin = parts.length === 1 && at(parts, 0).node.op === "equal";
  if (!hasManyValues(first) || !hasManyValues(second) || isJoin || hasOrderForm(broken, knowledge, planning))
    return undefined;

  const verdicts = position.point()?.joining([first, second]).sample([broken], SAMPLE) ?? [];
  const allowed = verdicts.filter(([isBroken]) => !isBroken).length;
  return verdicts.length > 0 && allowed <= MAX_ALLOWED_SHARE * verdicts.length
    ? { kind: "supports", broken, reads: [first, second] }
    : undefined;
}
