import { interpreter } from "../../graph/interpret.js";
import type { Node } from "../../graph/node.js";
import { at, defined } from "../../support/invariant.js";
import { noneOf } from "../rules/rules.js";
import { fresh } from "../rules/terms.js";
import type { Clause } from "./clauses.js";
import type { Context } from "./context.js";
import { inputsOf, knownMembers, knownTest } from "./known.js";
import { hasOrderForm } from "./order.js";
import { joinableReads, sameReadsOf } from "./reads.js";
import { joining, match } from "./values.js";

const SAMPLE = 20_000;
/** With fewer values, the pairs are few whichever way they are listed. */
const MIN_VALUES = 6;
const MAX_ALLOWED_SHARE = 0.4;

/**
 * A constraint on two unknown values that allows few pairs is better said by those:
 *
 *     :- x(A), y(B), not allowed(A,B).      becomes      :- x(A), #count { B : allowed(A,B), y(B) } = 0.
 */
export function unsupported({ context, parts }: Clause): Context | undefined {
  const { builder, graph } = context;
  const broken = graph.all(parts.map(({ node, holds }) => (holds ? node : graph.not(node))));
  const reads = joinableReads(broken, context) ?? sameReadsOf(parts, context);
  const isJoin = parts.length === 1 && at(parts, 0).node.op === "equal";
  if (
    reads?.length !== 2 ||
    isJoin ||
    hasOrderForm(broken, context) ||
    !builder.isSettled ||
    !reads.every(hasManyValues)
  )
    return undefined;
  if (allowedShare(broken, joining(reads, context)) > MAX_ALLOWED_SHARE) return undefined;

  graph.encodings.add("supports");
  const [first, second] = reads as [Node, Node & { op: "read" }];
  const outer = joining([first], context);
  const { range } = second.declaration;
  // The table then depends on the values alone, and is asked for each pair just once.
  const option = range.op === "constant" ? knownMembers(range, outer.betweenBraces(), "V") : undefined;
  const term = option?.term ?? fresh("V");
  const allowed = knownTest(
    broken,
    false,
    option ? option.context.knowing(second, term) : match(second, term, outer.betweenBraces()),
  );
  const chosen = option ? match(second, term, outer).since(outer) : [];
  return outer.and(noneOf({ terms: [term], condition: [...allowed.since(outer), ...chosen] }));
}

function hasManyValues(read: Node): boolean {
  const summary = read.op === "read" ? read.declaration.range.summary : undefined;
  return summary?.kind === "set" && summary.size >= MIN_VALUES && at(read.args, 0).known;
}

function allowedShare(broken: Node, joined: Context): number {
  const inputs = inputsOf(broken, joined);
  const isBroken = interpreter(broken, inputs, joined.graph.calls);
  const rows = joined.builder.candidates.sample(
    inputs.map((input) => defined(joined.termOf(input))),
    joined.body,
    SAMPLE,
  );
  return rows.filter((row) => isBroken(row) === false).length / Math.max(1, rows.length);
}
