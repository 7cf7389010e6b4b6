import { type Statement, statesObjective } from "../../core/statements.js";
import { unique } from "../../support/collections.js";
import { reachable } from "../../support/graph.js";
import { at } from "../../support/invariant.js";
import { plural } from "../../support/report/wording.js";
import { nodesOf } from "../analyse/definitions.js";
import type { Facts, KeyBounds } from "../analyse/facts.js";
import { isExtreme } from "../extremes.js";
import { KNOWN } from "../knowledge.js";
import { isComparison, type Node, type NodeOf } from "../node.js";
import { type Part, partsOf } from "../parts.js";
import type { Notes } from "../print.js";
import { joinableReads } from "../reads.js";
import type { Interval } from "../summary.js";
import { orderFormOf } from "./order.js";
import type { Clause, DigitLayout, Plan, Summand, UnknownPlan } from "./plan.js";

const MAX_LISTED_KEYS = 6;

/** The plan in words, for the printer of the graph. */
export function describePlan(facts: Facts, plan: Plan): Notes {
  const plans = new Map(plan.statements.map((planned) => [planned.statement, planned]));
  const { nodes } = plan;
  const roots = facts.optimised.flatMap(({ node, failures }) => [node, ...failures.map((failure) => failure.node)]);
  const emitted = reachable<Part>([...roots, ...facts.definitions.flatMap(nodesOf)], partsOf);

  function ofStatement(statement: Statement): string[] {
    const planned = plans.get(statement);
    if (!planned) return ["takes the plain translation"];
    const failures = planned.failures.flatMap(({ clauses }) => leavesOf(clauses));
    const own =
      statement.kind === "declare"
        ? [describeUnknown(plan.ofUnknown(statement.unknown))]
        : statesObjective(statement)
          ? [`costs: ${describeTerms(planned.costs)}`]
          : [`clauses: ${leavesOf(planned.clauses).join("; ") || "none are needed"}`];
    return [
      ...own,
      ...(facts.contradiction === statement.place ? ["the bounds leave no solution"] : []),
      ...(failures.length > 0 ? [`${plural(failures.length, "clause")} against failures`] : []),
    ];
  }

  function ofNode(node: Node): string | undefined {
    if (node.known || !emitted.has(node)) return undefined;
    const layout = node.op === "read" ? undefined : nodes.layoutOf(node);
    if (layout) return describeDigits(layout);
    if (nodes.meaningOf(node)) return "comparisons of digits";
    if (node.op === "distinct") return describeDistinct(node);
    if (node.op === "fold") return node.soleDependency ? "a table over one value" : "a chain of states";
    if (node.isUnknownSet && nodes.setOf(node).superset) return "walked through a known superset";
    if (isExtreme(node)) {
      const levels = nodes.levelsOf(node);
      if (levels) return `order literals for ${node.op === "min" ? "its negation, " : ""}${interval(levels)}`;
      if (joinableReads(node, KNOWN)) return "a table over its reads";
      return nodes.extremeOf(node) === "positions" ? "order literals over positions" : "pairwise comparisons";
    }
    if (!isComparison(node)) return undefined;
    const form = orderFormOf({ node, holds: true }, KNOWN, { graph: facts.graph, nodes });
    if (form) return form.parts.length === 1 ? "an order literal" : "a difference of order literals";
    if (nodes.differenceOf({ node, holds: true })) return "a comparison of digits";
    const sum = nodes.sumOf(node);
    return sum && `a #sum of ${describeTerms(sum.summands)}`;
  }

  function describeDistinct(node: NodeOf<"distinct">): string {
    const { keys, gap } = nodes.distinctOf(node);
    const counts =
      keys.kind === "bijection"
        ? `exactly one element for each of ${plural(keys.set.size, "key")}`
        : `at most one element for each key ${keys.kind === "interval" ? `in ${interval(keys)}` : "that can occur"}`;
    return gap ? `${counts}, within the bounds of each difference` : counts;
  }

  return { ofStatement, ofNode };
}

const interval = ({ low, high }: Interval): string => `${low}..${high}`;

function describeUnknown(plan: UnknownPlan): string {
  switch (plan.kind) {
    case "subset":
      return "a chosen atom for each element";
    case "proposition":
      return "a chosen atom";
    case "switch":
      return "a switch between two values";
    case "order":
      return `order encoding${within(plan.within)}`;
    case "digits":
      return `${describeDigits(plan.layout)}${within(plan.within)}`;
    case "direct":
      return `direct encoding${within(plan.within)}`;
    case "channelled":
      return `direct encoding with derived order literals${within(plan.within)}`;
  }
}

const describeDigits = ({ places, base, origin, stride }: DigitLayout): string =>
  `${plural(places, "digit")} in base ${base}${origin === 0 ? "" : `, from ${origin}`}${stride === 1 ? "" : `, in steps of ${stride}`}`;

function within(keys: readonly KeyBounds[] | undefined): string {
  if (!keys) return "";
  const all = keys.map(interval);
  const listed = unique(all).length === 1 ? [at(all, 0)] : all.slice(0, MAX_LISTED_KEYS);
  return `, within ${listed.join(", ")}${unique(all).length > 1 && all.length > MAX_LISTED_KEYS ? ", …" : ""}`;
}

function leavesOf(clauses: readonly Clause[]): string[] {
  return clauses.flatMap(describeClause);
}

function describeClause(clause: Clause): string[] {
  switch (clause.kind) {
    case "each":
    case "when":
      return leavesOf(clause.inner);
    case "join":
      return ["a join"];
    case "supports":
      return ["supports"];
    case "disjunction": {
      const reified = clause.reified.map(({ uniqueness }) => `a reified difference, unique by ${uniqueness}`);
      return [[...reified, "a difference"].join(", or ")];
    }
  }
}

const TERMS = {
  constant: "a constant",
  count: "members",
  order: "order literals",
  value: "values",
  steps: "steps between values",
} as const;

function describeTerms(summands: readonly Summand[]): string {
  const kinds = (all: readonly Summand[]): string[] =>
    all.flatMap((summand) =>
      summand.kind === "digits" ? "digits" : "inner" in summand ? kinds(summand.inner) : TERMS[summand.kind],
    );
  return unique(kinds(summands)).join(", ") || "nothing";
}
