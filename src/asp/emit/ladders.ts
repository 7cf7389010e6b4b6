import { isExtreme } from "../../graph/extremes.js";
import { type Node, type NodeOf, operands } from "../../graph/node.js";
import { type Interval, isBounded } from "../../graph/summary.js";
import { at } from "../../support/invariant.js";
import { type Body, comparison, type Literal } from "../rules/rules.js";
import { arithmetic, fresh, scaled, type Term, valueTerm } from "../rules/terms.js";
import { auxiliary, isRepeated } from "./auxiliaries.js";
import { assume, when } from "./conditions.js";
import type { Context, Valued } from "./context.js";
import { affine } from "./inequalities.js";
import { knownValue } from "./known.js";
import { needsAggregate } from "./linear.js";
import { members } from "./members.js";
import { joinableReads } from "./reads.js";
import { value } from "./values.js";

// "Is it at least V?" A ladder has an order literal, a rung, for each V from `low` to `high`.

export interface Ladder extends Interval {
  rung(level: Term, negated?: boolean): Body;
}

/** With fewer values than this, joining them is no larger. */
const MIN_RUNGS = 8;
const MAX_RUNGS = 1_000_000;
/** For a ladder over something computed, whose values may be sparse. */
const MAX_DERIVED_RUNGS = 20_000;
const MAX_RUNGS_PER_VALUE = 4;

/** The ladder of a `min` is that of its negation, which is a `max`. */
export const orientationOf = (node: Node): number => (node.op === "min" ? -1 : 1);

/** The number of rungs, or 0 if the node is better off without. */
export function rungCount(node: Node, context: Context): number {
  const { summaries } = context.translation;
  const summary = summaries.of(node);
  const span = summary.kind === "int" && isBounded(summary) ? summary.high - summary.low + 1 : 0;
  if (isExtreme(node))
    return context.builder.isSettled && span <= MAX_DERIVED_RUNGS && !isSmallJoin(node, context) ? span : 0;
  if (node.op !== "read" || !context.decides(at(node.args, 0))) return 0;
  const range = summaries.of(node.declaration.range);
  return range.kind === "set" && span >= MIN_RUNGS && span <= Math.min(MAX_RUNGS, MAX_RUNGS_PER_VALUE * range.size)
    ? span
    : 0;
}

/** Such as `abs (x - y)`, where the members' ladders would be as large as the join. */
function isSmallJoin(extreme: Node, context: Context): boolean {
  const reads = joinableReads(extreme, context);
  const isShifted = (item: Node): boolean =>
    (affine([[item, 1]], 0, context)?.parts ?? [[item]]).every(([part], i) => i === 0 && rungCount(part, context) > 0);
  const [set] = operands(extreme);
  return reads !== undefined && !(set.op === "set" && set.args.every(isShifted));
}

export function ladderOf(node: Node, context: Context): Ladder {
  const bounds = context.translation.summaries.bounds(node);
  const { low, high } = orientationOf(node) > 0 ? bounds : { low: -bounds.high, high: -bounds.low };
  if (node.op === "read") return { low, high, rung: rungsOfUnknown(node, low, context) };
  context.graph.encodings.add("ladder of an extreme");
  const atoms = auxiliary(node, context, {
    role: node.op === "max" ? "reaches" : "negation_reaches",
    width: 1,
    define(scope, own) {
      const { builder } = scope;
      const sign = orientationOf(node);
      const found = members(at(node.args, 0), scope, "V", {
        node: (item, inner) => floors(item, sign, low, inner),
        term: (term) => scaled(sign, term),
      });
      builder.define(own([valueTerm(low)]), scope.body);
      // A member may lie below the foot, where the rules that go through the rungs expect none.
      for (const { term, context: inner } of found)
        builder.define(own([term]), [...inner.body, comparison(term, ">", valueTerm(low))]);
      const level = fresh("V");
      builder.define(own([arithmetic("subtract", level, valueTerm(1))]), [
        ...scope.body,
        own([level]),
        comparison(level, ">", valueTerm(low)),
      ]);
    },
  });
  return { low, high, rung: (level, negated) => [atoms([level], negated)] };
}

function rungsOfUnknown(node: NodeOf<"read">, low: number, start: Context): Ladder["rung"] {
  const atoms = start.translation.atomsOf(node.declaration.unknown);
  const { term, context } = knownValue(at(node.args, 0), start);
  atoms.addLadder(low);
  return (level, negated) => [...context.since(start), ...atoms.atLeast(term, level, negated)];
}

const between = (term: Term, low: number, high: number): Literal => ({
  kind: "range",
  term,
  low: valueTerm(low),
  high: valueTerm(high),
});

/** Enumerates lower bounds of `coefficient` times the node, the greatest of which is its value. */
export function floorsOfLadder(node: Node, coefficient: number, context: Context): Valued {
  const ladder = ladderOf(node, context);
  const [level, by] = [fresh("V"), coefficient * orientationOf(node)];
  const literals =
    by > 0
      ? ladder.rung(level)
      : [between(level, ladder.low, ladder.high), ...ladder.rung(arithmetic("add", level, valueTerm(1)), true)];
  return { term: scaled(by, level), context: context.and(...literals) };
}

/** The same, for any node. Those below `least` may be left out. */
function floors(node: Node, sign: number, least: number, context: Context): Valued[] {
  const { graph, translation } = context;
  const form = affine([[node, sign]], 0, context);
  const [only, ...others] = form?.parts ?? [];
  if (form && only && others.length === 0 && rungCount(only[0], context) > 0) {
    const offset = knownValue(form.offset, context);
    const floor = floorsOfLadder(only[0], only[1], offset.context);
    return [{ term: arithmetic("add", floor.term, offset.term), context: floor.context }];
  }
  if (node.op === "if" && !context.decides(node) && !node.pivot && !isRepeated(node, "floors", context)) {
    const [condition, ...branches] = operands(node);
    return branches.flatMap((branch, i) => floors(branch, sign, least, assume(condition, i === 0, branch, context)));
  }
  if (!form || !needsAggregate(node, graph.constant(0), context)) {
    const found = value(node, context);
    return [{ ...found, term: scaled(sign, found.term) }];
  }
  // A sum is compared with each level in turn, and never computed.
  const bounds = translation.summaries.bounds(node);
  const { low, high } =
    sign > 0 ? { ...bounds, low: Math.max(bounds.low, least) } : { ...bounds, high: Math.min(bounds.high, 0 - least) };
  if (low > high) return [];
  const [binder, level] = [
    graph.binder(graph.raw({ op: "range" }, [graph.constant(low), graph.constant(high)])),
    fresh("V"),
  ];
  const sides = sign > 0 ? [graph.variable(binder), node] : [node, graph.variable(binder)];
  const reached = when(
    graph.raw({ op: "atMost" }, sides),
    true,
    context.and(between(level, low, high)).entering(binder, level),
  );
  return reached.map((inner) => ({ term: scaled(sign, level), context: inner }));
}
