import { spanOf } from "../../core/intervals.js";
import { defined } from "../../support/invariant.js";
import { KNOWN } from "../knowledge.js";
import { type Node, operands } from "../node.js";
import { joinableReads } from "../reads.js";
import { type Interval, isBounded } from "../summary.js";
import { affine, hasOrderLiterals, orientationOf, safeLinearForm } from "./order.js";
import type { MemberPlan, NodePlans, Planning } from "./plan.js";
import { needsAggregate } from "./sums.js";

/** The values of something computed may be sparse, so it gets fewer levels than an unknown. */
const MAX_LEVELS = 20_000;

/** Order literals make each level a candidate, and so do not suit a value that a recursion depends on. */
export function levelsOfExtreme(extreme: Node, planning: Planning): Interval | undefined {
  const { bounds, cycles } = planning;
  const summary = bounds.summaryOf(extreme);
  if (summary.kind !== "int" || !isBounded(summary) || spanOf(summary) < 1 || spanOf(summary) > MAX_LEVELS)
    return undefined;
  if (cycles.readsOwnCycle(extreme) || cycles.feedsRecursion(extreme) || isSmallJoin(extreme, planning))
    return undefined;
  return orientationOf(extreme) > 0
    ? { low: summary.low, high: summary.high }
    : { low: 0 - summary.high, high: 0 - summary.low };
}

export function planExtreme(extreme: Node, { cycles, nodes }: Planning): ReturnType<NodePlans["extremeOf"]> {
  if (nodes.levelsOf(extreme)) return "order";
  return cycles.isOnCycle(extreme) || cycles.feedsRecursion(extreme) ? "pairwise" : "positions";
}

export function planMember(extreme: Node, member: Node, planning: Planning): MemberPlan {
  const { bounds, graph, nodes } = planning;
  const sign = orientationOf(extreme);
  const form = safeLinearForm([[member, sign]], 0, bounds);
  const { parts = [], offset } = form ? affine(form, KNOWN, graph) : {};
  const [[part, coefficient] = []] = parts;
  if (part && coefficient && offset && parts.length === 1 && hasOrderLiterals(part, KNOWN, nodes))
    return { kind: "shifted", part, coefficient, offset };
  if (member.op === "if" && !member.known && !member.soleDependency) return { kind: "branches" };
  if (!form || !needsAggregate([[member, 1]], KNOWN)) return { kind: "value" };

  const [{ low, high }, lowest] = [bounds.of(member), defined(nodes.levelsOf(extreme)).low];
  const levels = sign > 0 ? { low: Math.max(low, lowest), high } : { low, high: Math.min(high, 0 - lowest) };
  if (levels.low > levels.high) return { kind: "dominated" };
  const level = graph.binder(graph.raw({ op: "range" }, [graph.constant(levels.low), graph.constant(levels.high)]));
  const sides = sign > 0 ? [graph.variable(level), member] : [member, graph.variable(level)];
  return { kind: "compared", level, levels, reaches: graph.raw({ op: "atMost" }, sides) };
}

/** Such as `abs (x - y)`. Unless each member is a shifted unknown, order literals would be as large as the join. */
function isSmallJoin(extreme: Node, { bounds, nodes }: Planning): boolean {
  const isShifted = (member: Node): boolean => {
    const open = [...(safeLinearForm([[member, 1]], 0, bounds)?.parts.keys() ?? [member])].filter(
      ({ known }) => !known,
    );
    return open.length <= 1 && open.every((part) => hasOrderLiterals(part, KNOWN, nodes));
  };
  const [set] = operands(extreme);
  return joinableReads(extreme, KNOWN) !== undefined && !(set.op === "set" && set.args.every(isShifted));
}
