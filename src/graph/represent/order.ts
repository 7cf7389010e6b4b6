import type { Unknown } from "../../core/core.js";
import { spanOf } from "../../core/intervals.js";
import { at } from "../../support/invariant.js";
import { MAX_INT } from "../../support/limits.js";
import type { Bounds, DefinitionFacts } from "../analyse/facts.js";
import type { Graph } from "../graph.js";
import { type Guard, inequalitiesOf } from "../guards.js";
import type { Knowledge } from "../knowledge.js";
import { fromLinearForm, type LinearForm, linearForm, type Terms } from "../linear-form.js";
import type { Declaration, Node } from "../node.js";
import { boundsOf, elementOf, type Interval, isBounded, sizeOf } from "../summary.js";
import type { NodePlans } from "./plan.js";

// An order literal says "at least V". Each V is a level.

/** With fewer values than this, a join of the values is no larger. */
const MIN_LEVELS = 8;
const MAX_LEVELS = 1_000_000;
const MAX_LEVELS_PER_VALUE = 4;
const FACTS_PER_RULE = 20;
/** An encoding may shift a level by a few, as in `V+1`. This leaves room for that. */
const MAX_MAGNITUDE = MAX_INT - 8;
const MAX_SEARCHED_SIZE = 200;

/** The order literals of a `min` are those of its negation, which is a `max`. */
export const orientationOf = (node: Node): number => (node.op === "min" ? -1 : 1);

/** An integer unknown has order literals if its values are neither few, nor too many, nor sparse. */
export function levelsOfUnknown(declaration: Declaration, { bounds, graph }: DefinitionFacts): Interval | undefined {
  const [summary, forced] = [bounds.summaryOfUnknown(declaration), graph.widths.forced?.get(declaration.unknown)];
  if (declaration.unknown.choice !== "element" || forced === "values" || summary.kind !== "int" || !isBounded(summary))
    return undefined;
  const most = MAX_LEVELS_PER_VALUE * sizeOf(bounds.summaryOf(bounds.rangeOf(declaration)));
  const isDense = spanOf(summary) <= MAX_LEVELS && levelsPerKey(declaration.unknown, summary, bounds) <= most;
  // A narrowed unknown keeps its order literals, since those that it is compared with need them for their own.
  const declared = boundsOf(elementOf(bounds.summaryOf(declaration.range)));
  return (spanOf(declared) >= MIN_LEVELS || forced === "order") && isDense
    ? { low: summary.low, high: summary.high }
    : undefined;
}

/** What the order literals of one key cost. Those below its own range are facts, which cost far less than rules. */
export function levelsPerKey(unknown: Unknown, whole: Interval, bounds: Bounds): number {
  const widest = bounds.ofKeys(unknown)?.reduce((most, each) => Math.max(most, spanOf(each)), 0) ?? spanOf(whole);
  return Math.max(widest, Math.min(spanOf(whole) / FACTS_PER_RULE, MAX_LEVELS));
}

/** The terms multiplied out, if bounds show that no way to add them up can overflow. */
export function safeLinearForm(terms: Terms, plus: number, bounds: Bounds): LinearForm | undefined {
  if (!terms.every(([node]) => bounds.summaryOf(node).kind === "int")) return undefined;
  const { constant, parts } = linearForm(terms, true);
  const form = { constant: constant + plus, parts };
  return magnitudeOfForm(form, bounds) <= MAX_MAGNITUDE ? form : undefined;
}

/** The most that any partial sum of the form can be, sign aside. */
export function magnitudeOfForm({ constant, parts }: LinearForm, bounds: Bounds): number {
  return [...parts].reduce((sum, [part, by]) => sum + Math.abs(by) * bounds.magnitudeOf(part), Math.abs(constant));
}

export function safeInequality(guard: Guard, bounds: Bounds): LinearForm | undefined {
  const [inequality] = guard.node.op === "equal" ? [] : inequalitiesOf(guard);
  return inequality && safeLinearForm(inequality.terms, inequality.plus, bounds);
}

/** A sum of parts that are still open, each with its coefficient, and an offset that is decided. */
export interface Affine {
  readonly parts: Terms;
  readonly offset: Node;
}

/** What the functions below need of a plan. */
export interface GraphAndPlans {
  readonly graph: Graph;
  readonly nodes: NodePlans;
}

export function affine({ constant, parts }: LinearForm, knowledge: Knowledge, graph: Graph): Affine {
  const decided = [...parts].filter(([part]) => knowledge.decides(part));
  return {
    parts: [...parts].filter(([part]) => !knowledge.decides(part)),
    offset: fromLinearForm(graph, decided, constant),
  };
}

export function hasOrderLiterals(node: Node, knowledge: Knowledge, nodes: NodePlans): boolean {
  return nodes.levelsOf(node) !== undefined && (node.op !== "read" || knowledge.decides(at(node.args, 0)));
}

/** A comparison that order literals decide: against a bound if it has one open part, and as a difference if two. */
export function orderFormOf(guard: Guard, knowledge: Knowledge, { graph, nodes }: GraphAndPlans): Affine | undefined {
  const form = nodes.inequalityOf(guard);
  const open = [...(form?.parts ?? [])].filter(([part]) => !knowledge.decides(part));
  const suits =
    open.length <= 2 &&
    open.some(([, by]) => Math.abs(by) === 1) &&
    open.every(([part]) => hasOrderLiterals(part, knowledge, nodes));
  return form && suits ? affine(form, knowledge, graph) : undefined;
}

/** Whether order literals decide some comparison in a condition. */
export function hasOrderForm(node: Node, knowledge: Knowledge, planned: GraphAndPlans): boolean {
  if (knowledge.decides(node) || node.size > MAX_SEARCHED_SIZE) return false;
  if (node.op === "and" || node.op === "or" || node.op === "not")
    return node.args.some((arg) => hasOrderForm(arg, knowledge, planned));
  return orderFormOf({ node, holds: true }, knowledge, planned) !== undefined;
}
