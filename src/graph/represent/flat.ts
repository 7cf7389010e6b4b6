import { at } from "../../support/invariant.js";
import { conjunctsOf, type Guard } from "../guards.js";
import { type Knowledge, withJoined } from "../knowledge.js";
import { type Node, operands } from "../node.js";
import { soleRead } from "../reads.js";
import { type GraphAndPlans, orderFormOf } from "./order.js";

/** Whether the guard is a fixed list of literals: it has no alternatives, and no variable to enumerate. */
export function isFlat({ node, holds }: Guard, knowledge: Knowledge, planned: GraphAndPlans): boolean {
  if (knowledge.decides(node)) return true;
  if (planned.nodes.meaningOf(node)) return false;
  const [first, second] = operands(node);
  switch (node.op) {
    case "not":
      return isFlat({ node: first, holds: !holds }, knowledge, planned);
    case "and":
    case "or":
      return (
        (node.op === "and") === holds && conjunctsOf(node, holds).every((part) => isFlat(part, knowledge, planned))
      );
    case "forall":
    case "distinct":
      return holds && !soleRead(node);
    case "equal":
      return readAgainstValue(node, knowledge) !== undefined;
    case "less":
    case "atMost":
      return orderFormOf({ node, holds }, knowledge, planned)?.parts.length === 1;
    case "member":
      return first.isUnknownSet && knowledge.decides(second) && (first.op !== "read" || isReadAtKey(first, knowledge));
    default:
      return isReadAtKey(node, knowledge);
  }
}

/** A guard such as `f k = v` fixes the value of its read. */
export function afterGuards(guards: readonly Guard[], knowledge: Knowledge): Knowledge {
  const fixed = guards
    .flatMap(({ node, holds }) => conjunctsOf(node, holds))
    .flatMap(({ node, holds }) => (node.op === "equal" && holds ? (readAgainstValue(node, knowledge) ?? []) : []));
  return withJoined(knowledge, fixed);
}

/** The read in an equation such as `f k = v`, where `k` and `v` are decided. */
function readAgainstValue(equation: Node, knowledge: Knowledge): Node | undefined {
  return equation.args.find((side, i) => isReadAtKey(side, knowledge) && knowledge.decides(at(equation.args, 1 - i)));
}

const isReadAtKey = (node: Node, knowledge: Knowledge): boolean =>
  node.op === "read" && !node.isWide && knowledge.decides(at(node.args, 0));
