import { type Node, type NodeOf, operands } from "../../graph/node.js";
import { remember } from "../../support/collections.js";
import { at } from "../../support/invariant.js";
import { comparison, noneOf } from "../rules/rules.js";
import { valueTerm } from "../rules/terms.js";
import { auxiliary, hasAuxiliary, isRepeated } from "./auxiliaries.js";
import type { Context, Guard } from "./context.js";
import { clash } from "./distinct.js";
import { knownTest, noteOrdering, relationOf } from "./known.js";
import { needsAggregate, sumComparison } from "./linear.js";
import { each, membership } from "./members.js";
import { hasOrderForm, orderFormOf, whenOrdered } from "./order.js";
import { isRead, isSimple, mentions, sameReadsOf, sharedReads, soleRead } from "./reads.js";
import { joining, match, mismatch, operand, value } from "./values.js";

// "When does it hold, or not?" The answer is a list of contexts: the node has that truth value if one of them holds.

export function when(node: Node, holds: boolean, context: Context): Context[] {
  if (node.op === "constant") return node.value === holds ? [context] : [];
  if (node.op === "nothing") return [];
  if (node.op === "not") return when(at(node.args, 0), !holds, context);
  if (context.decides(node)) return [knownTest(node, holds, context)];
  return isRepeated(node, `when ${holds}`, context)
    ? [viaPredicate(node, holds, context)]
    : inLine(node, holds, context);
}

/** A condition that more will be joined with: one context, with no further variable to enumerate. */
export function test(node: Node, holds: boolean, context: Context): Context {
  if (node.op === "not") return test(at(node.args, 0), !holds, context);
  if (!isFlat(node, holds, context)) return viaPredicate(node, holds, context);
  return when(node, holds, context)[0] ?? context.impossible();
}

/** A condition on the way to `rest`. A value that both need is joined once, so that the condition narrows it. */
export function assume(node: Node, holds: boolean, rest: Node, start: Context, maxShared = 2): Context {
  if (start.decides(node)) return test(node, holds, start);
  const [only, ...others] = start.decides(rest) ? when(node, holds, start) : [];
  if (only && others.length === 0) return only;
  const parts = conjunctsOf(node, holds);
  const shared = sharedReads(
    parts.map((part) => part.node),
    rest,
  ).filter((read) => read.free.every((binder) => start.binds(binder)) && isSimple(read, start));
  const joined = joining(shared.slice(0, maxShared), start);
  // Where its reads cannot all be joined, what is computed from them is shared as a whole.
  const pivots = parts.flatMap(({ node: { pivot } }) =>
    pivot && !isRead(pivot) && !joined.decides(pivot) && mentions(rest, pivot) ? pivot : [],
  );
  const context = pivots.length > 0 ? joining(pivots.slice(0, maxShared), start) : joined;
  return knownFirst(parts, context).reduce((inner, part) => test(part.node, part.holds, inner), context);
}

/** The same, where each way for the condition to hold may have a rule of its own. */
export function assumeEach(node: Node, holds: boolean, rest: Node, context: Context): Context[] {
  return context.decides(rest) ? when(node, holds, context) : [assume(node, holds, rest, context)];
}

function inLine(node: Node, holds: boolean, context: Context): Context[] {
  const [first, second, third] = operands(node);
  const read = soleRead(node);
  if (read && isBestTabulated(node, holds) && !hasOrderForm(node, context))
    return [knownTest(node, holds, value(read, context).context)];
  switch (node.op) {
    case "and":
    case "or":
      if ((node.op === "and") === holds) return conjunction(conjunctsOf(node, holds), context);
      return conjunctsOf(node, !holds).flatMap((part) => when(part.node, !part.holds, context));
    case "if":
      return [second, third].flatMap((branch, i) =>
        assumeEach(first, i === 0, branch, context).flatMap((inner) => when(branch, holds, inner)),
      );
    case "forall":
      if (holds) return [withoutException(node, context) ?? viaPredicate(node, holds, context)];
      return each(node.binder, context).flatMap((inner) =>
        when(second, false, inner).map((found) => context.leaving(found)),
      );
    case "distinct":
      return [holds || context.nested ? viaPredicate(node, holds, context) : clash(node, context)];
    case "equal":
    case "less":
    case "atMost":
      return compared(node, holds, context);
    case "member":
      if (!first.lazy) return [knownTest(node, holds, joining(node.args, context))];
      return [membership(first, second, holds, context)];
    case "is":
    case "hasKey":
    case "returns":
      return [knownTest(node, holds, joining(node.args, context))];
    default:
      return [
        node.op === "read" && !isRead(node)
          ? proposition(node, holds, context)
          : match(node, valueTerm(holds), context),
      ];
  }
}

/** A condition on one read is a table over its values, unless it names one value or has known parts to go by. */
function isBestTabulated(node: Node, holds: boolean): boolean {
  if (isRead(node) || (node.op === "equal" && node.args.some(({ known }) => known))) return false;
  return (
    (node.op !== "and" && node.op !== "or") ||
    conjunctsOf(node, node.op === "and").every((part) => !part.node.known && (node.op === "and") !== holds)
  );
}

/** The conditions that together give the node this truth value. */
export function conjunctsOf(root: Node, wanted: boolean): Guard[] {
  const parts: Guard[] = [];
  const seen = new Set<number>();
  const pending: Guard[] = [{ node: root, holds: wanted }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { node, holds } = next;
    if (seen.has(holds ? node.id : -node.id)) continue;
    seen.add(holds ? node.id : -node.id);
    if (node.op === "not") pending.push({ node: at(node.args, 0), holds: !holds });
    else if (node.op === (holds ? "and" : "or") && !node.known)
      pending.push(...node.args.toReversed().map((arg) => ({ node: arg, holds })));
    else parts.push(next);
  }
  return parts;
}

function knownFirst(parts: readonly Guard[], context: Context): Guard[] {
  return [...parts.filter(({ node }) => context.decides(node)), ...parts.filter(({ node }) => !context.decides(node))];
}

/** Of the parts that enumerate something, only the last stands in line. Parts about one read count as one. */
export function conjunction(parts: readonly Guard[], start: Context): Context[] {
  const groups = new Map<unknown, Guard[]>();
  let context = start;
  for (const part of knownFirst(parts, start)) {
    if (isFlat(part.node, part.holds, context)) context = test(part.node, part.holds, context);
    else remember(groups, soleRead(part.node) ?? part, () => []).push(part);
  }
  const { graph } = start;
  const open = [...groups.values()];
  const reads =
    open.length > 1 && !open.flat().some(({ node }) => hasOrderForm(node, context))
      ? sameReadsOf(open.flat(), context)
      : undefined;
  if (reads) return [open.flat().reduce((inner, { node, holds }) => test(node, holds, inner), joining(reads, context))];
  const last = open.pop() ?? [];
  for (const group of open)
    context = test(graph.all(group.map(({ node, holds }) => (holds ? node : graph.not(node)))), true, context);
  const [only] = last;
  if (only && last.length === 1) return when(only.node, only.holds, context);
  const read = only && soleRead(only.node);
  return [
    last.reduce((inner, { node, holds }) => test(node, holds, inner), read ? value(read, context).context : context),
  ];
}

export function isFlat(node: Node, holds: boolean, context: Context): boolean {
  if (context.decides(node)) return true;
  if (node.op === "not") return isFlat(at(node.args, 0), !holds, context);
  const [first, second] = operands(node);
  const isCell = (part: Node): boolean => part.op === "read" && context.decides(at(part.args, 0));
  switch (node.op) {
    case "and":
    case "or":
      return (
        (node.op === "and") === holds &&
        conjunctsOf(node, holds).every((part) => isFlat(part.node, part.holds, context))
      );
    case "forall":
    case "distinct":
      return holds && !soleRead(node);
    case "equal":
      return (isCell(first) && context.decides(second)) || (isCell(second) && context.decides(first));
    case "less":
    case "atMost":
      return orderFormOf({ node, holds }, context)?.parts.length === 1;
    case "member":
      return first.lazy && context.decides(second) && (first.op !== "read" || isCell(first));
    default:
      return isCell(node);
  }
}

/** Where each counterexample is one literal, a count of none is half the size of a predicate for them. */
function withoutException(node: NodeOf<"forall" | "gather" | "sum">, context: Context): Context | undefined {
  const { builder } = context;
  const [inside] = context.nested || !builder.isSettled ? [] : each(node.binder, context.betweenBraces());
  const body = at(node.args, 1);
  if (!inside || !isFlat(body, false, inside) || hasAuxiliary(node, "fails", context)) return undefined;
  const condition = test(body, false, inside).since(context);
  if (condition.filter((literal) => !builder.isStatic([literal])).length > 1) return undefined;
  context.graph.encodings.add("count of exceptions");
  return context.and(noneOf({ terms: inside.termsOf([node.binder]), condition }));
}

/** A quantifier is defined by its counterexamples. Any other condition is negated only if its opposite is there already. */
function viaPredicate(node: Node, holds: boolean, context: Context): Context {
  const roleOf = (truth: boolean): string => (truth ? "holds" : "fails");
  const reuses =
    !hasAuxiliary(node, roleOf(holds), context) &&
    hasAuxiliary(node, roleOf(!holds), context) &&
    context.builder.open.size === 0;
  const defined = node.op === "forall" || node.op === "distinct" ? false : reuses ? !holds : holds;
  const atoms = auxiliary(node, context, {
    role: roleOf(defined),
    name:
      node.op === "forall"
        ? `${context.graph.labels.get(context.graph.variable(node.binder)) ?? "element"}_found`
        : undefined,
    width: 0,
    define(scope, own) {
      for (const { body } of inLine(node, defined, scope)) scope.builder.define(own([]), body);
    },
  });
  return context.and(atoms([], defined !== holds));
}

function proposition(node: NodeOf<"read">, holds: boolean, start: Context): Context {
  const { term, context } = operand(at(node.args, 0), start);
  return context.and(...context.translation.atomsOf(node.declaration.unknown).at(term, undefined, !holds));
}

function compared(node: Node, holds: boolean, context: Context): Context[] {
  const [left, right] = operands(node);
  const ordered = orderFormOf({ node, holds }, context);
  if (ordered) return whenOrdered(ordered, context);
  if (needsAggregate(left, right, context)) {
    if (context.nested) return [viaPredicate(node, holds, context)];
    const summed = sumComparison(left, relationOf(node, holds), right, context);
    if (summed) return summed;
  }
  if (node.op === "equal") {
    const rank = (side: Node): number =>
      context.decides(side) ? 0 : isRead(side) ? 2 : isSimple(side, context) ? 1 : 3;
    const [given, sought] = rank(left) <= rank(right) ? [left, right] : [right, left];
    const found = operand(given, context);
    return [(holds ? match : mismatch)(sought, found.term, found.context)];
  }
  noteOrdering(node.args, context);
  const a = (context.decides(right) ? value : operand)(left, context);
  const b = (context.decides(left) ? value : operand)(right, a.context);
  return [b.context.and(comparison(a.term, relationOf(node, holds), b.term))];
}
