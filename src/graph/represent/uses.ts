import type { Unknown } from "../../core/core.js";
import { defined } from "../../support/invariant.js";
import { nodesOf } from "../analyse/definitions.js";
import { isExtreme } from "../extremes.js";
import type { Guard } from "../guards.js";
import { KNOWN, type Knowledge } from "../knowledge.js";
import { isComparison, type Node, operands } from "../node.js";
import { isSum, joinableReads, soleRead } from "../reads.js";
import { afterGuards } from "./flat.js";
import { orderFormOf } from "./order.js";
import type { Clause, Planning, StatementPlan, Summand } from "./plan.js";

/** A node is visited again for each knowledge, which is exponential in a large one that shares its parts. */
const MAX_REVISITED_SIZE = 200;

/**
 * The unknowns whose order literals some comparison, sum or extreme asks for. This only decides which of an unknown's
 * atoms are chosen and which derived, so a rule that turns out to be written otherwise is still right.
 */
export function unknownsUsedByOrder(statements: readonly StatementPlan[], planning: Planning): Set<Unknown> {
  const { nodes } = planning;
  const used = new Set<Unknown>();
  const [visited, ordered, asMembers] = [new Set<Node>(), new Set<Node>(), new Set<Node>()];

  /** Notes that rules use the order literals of a read or an extreme. */
  function byOrder(node: Node): void {
    if (!isFirstVisit(ordered, node)) return;
    if (node.op === "read") used.add(node.declaration.unknown);
    else set(node, operands(node)[0]);
  }

  function set(extreme: Node, node: Node): void {
    const [first, ...rest] = operands(node);
    if (!isFirstVisit(asMembers, node)) return;
    if (node.op === "set") for (const item of node.args) member(extreme, item);
    else if (node.op === "union") for (const part of node.args) set(extreme, part);
    else if (node.op !== "gather" && node.op !== "if") value(node);
    else {
      condition(first);
      for (const part of rest) set(extreme, part);
    }
  }

  function member(extreme: Node, node: Node): void {
    const plan = nodes.memberOf(extreme, node);
    if (plan.kind === "shifted") byOrder(plan.part);
    else if (plan.kind === "compared") condition(plan.reaches);
    else if (plan.kind === "value") value(node);
    else if (plan.kind === "branches" && isFirstVisit(asMembers, node)) {
      const [test, ...branches] = operands(node);
      condition(test);
      for (const branch of branches) member(extreme, branch);
    }
  }

  /** A known function of one read is a table over that read's values, whatever it compares inside. */
  function value(node: Node): void {
    const read = planning.bounds.summaryOf(node).kind === "set" ? undefined : soleRead(node);
    if (read) read.args.forEach(value);
    else condition(node);
  }

  function condition(node: Node, knowledge: Knowledge = KNOWN): void {
    if (knowledge.decides(node) || (knowledge === KNOWN && !isFirstVisit(visited, node))) return;
    if (isComparison(node)) comparison(node, knowledge);
    else if (isSum(node) && !node.isWide && nodes.listingOf(node)) byOrder(defined(nodes.listingOf(node)));
    else if (isExtreme(node) && nodes.levelsOf(node) && !joinableReads(node, knowledge)) byOrder(node);
    else if (node.op === "least") node.group.bodies.forEach(value);
    else {
      const tests = ["and", "or", "not", "forall"].includes(node.op) ? node.args.length : Number(node.op === "if");
      for (const test of node.args.slice(0, tests))
        condition(test, node.size <= MAX_REVISITED_SIZE ? knowledge : KNOWN);
      node.args.slice(tests).forEach(value);
    }
  }

  function comparison(node: Node, knowledge: Knowledge): void {
    const form = orderFormOf({ node, holds: true }, knowledge, planning);
    const sum = form ? undefined : nodes.sumOf(node);
    if (form) for (const [part] of form.parts) byOrder(part);
    else if (sum) sum.summands.forEach(summand);
    else node.args.forEach(value);
  }

  function summand(part: Summand): void {
    if (part.kind === "order") byOrder(part.node);
    else if (part.kind === "steps" || (part.kind === "value" && !part.knowledge.decides(part.node))) value(part.node);
    else if (part.kind === "count") value(part.set);
    else if (part.kind === "each") value(part.binder.source);
    else if (part.kind === "when") condition(part.guard.node, part.knowledge);
    if ("inner" in part) part.inner.forEach(summand);
  }

  function clause(part: Clause): void {
    const all = (guards: readonly Guard[], knowledge?: Knowledge): void => {
      for (const { node } of guards) condition(node, knowledge);
    };
    switch (part.kind) {
      case "each":
        value(part.binder.source);
        break;
      case "when":
        all(part.guards);
        break;
      case "join":
        all(part.parts, afterGuards(part.parts, part.knowledge));
        break;
      case "disjunction":
        all([...part.guards, ...part.reified.map(({ broken }) => broken), part.last], part.knowledge);
        break;
      case "supports":
        break;
      default:
        part satisfies never;
    }
    if ("inner" in part) part.inner.forEach(clause);
  }

  planning.definitions.flatMap(nodesOf).forEach(value);
  for (const { statement, node, failures, clauses, costs } of statements) {
    [...failures.flatMap((failure) => failure.clauses), ...clauses].forEach(clause);
    costs.forEach(summand);
    if (statement.kind === "show") value(node);
  }
  return used;
}

function isFirstVisit(seen: Set<Node>, node: Node): boolean {
  if (node.known || seen.has(node)) return false;
  seen.add(node);
  return true;
}
