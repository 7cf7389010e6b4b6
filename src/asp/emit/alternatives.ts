import { type Node, operands } from "../../graph/node.js";
import { at } from "../../support/invariant.js";
import { auxiliary, hasStaticScope } from "./auxiliaries.js";
import type { Context, Guard } from "./context.js";
import { knownTest } from "./known.js";

const MAX_SIZE = 200;
/** An alternative is tested even where an earlier one holds, so it may do nothing that could take long. */
const QUICK = new Set<Node["op"]>([
  "constant",
  "variable",
  "field",
  "construct",
  "lookUp",
  "add",
  "subtract",
  "equal",
  "less",
  "atMost",
  "not",
  "and",
  "or",
]);

/** `a = v | b = v` is a union of joins. As a table, it would take a look at every combination of its variables. */
export function unionOfJoins(node: Node, holds: boolean, context: Context): Context | undefined {
  if (!node.known || node.size > MAX_SIZE || !isQuick(node)) return undefined;
  const alternatives = split({ node, holds }, "any");
  const joins = alternatives.length > 1 && alternatives.every((way) => split(way, "all").some(isJoin));
  if (!joins || !hasStaticScope(node, context)) return undefined;
  context.graph.encodings.add("union of joins");
  const atoms = auxiliary(node, context, {
    role: holds ? "matches" : "differs",
    width: 0,
    define(scope, own) {
      for (const way of alternatives) scope.builder.define(own([]), knownTest(way.node, way.holds, scope).body);
    },
  });
  return context.and(atoms([]));
}

const isQuick = ({ op, args }: Node): boolean => QUICK.has(op) && args.every(isQuick);

/** The conditions of which any, or all, must be so. */
function split({ node, holds }: Guard, needs: "any" | "all"): Guard[] {
  if (node.op === "not") return split({ node: at(node.args, 0), holds: !holds }, needs);
  if (node.op !== ((needs === "all") === holds ? "and" : "or")) return [{ node, holds }];
  return node.args.flatMap((arg) => split({ node: arg, holds }, needs));
}

function isJoin({ node, holds }: Guard): boolean {
  if (node.op !== "equal" || !holds) return false;
  const [left, right] = operands(node);
  return left.free.length > 0 && right.free.length > 0 && !left.free.some((binder) => right.free.includes(binder));
}
