import { conjoin, conjunctsOf, type Guard } from "../../graph/guards.js";
import { type Node, type NodeOf, operands } from "../../graph/node.js";
import { isRead, isSimple, sameReadsOf, sharedValues, soleRead } from "../../graph/reads.js";
import { isFlat } from "../../graph/represent/flat.js";
import { hasOrderForm, orderFormOf } from "../../graph/represent/order.js";
import { sumFormOf } from "../../graph/represent/sums.js";
import { remember } from "../../support/collections.js";
import { at } from "../../support/invariant.js";
import { clash } from "../encodings/distinct.js";
import { withoutException } from "../encodings/exceptions.js";
import { whenOrdered } from "../encodings/order-comparison.js";
import { whenSum } from "../encodings/sum.js";
import { whenDifference } from "../encodings/wide-inequality.js";
import { comparison, relationOf } from "../rules/rules.js";
import { valueTerm } from "../rules/terms.js";
import { auxiliary, hasAuxiliary } from "./auxiliaries.js";
import type { Context } from "./context.js";
import { knownTest, noteOrdering } from "./known.js";
import { each, including } from "./members.js";
import { joining, match, mismatch, operand, value } from "./values.js";

// "When does it hold, or not?" The answer is a list of contexts, of which one must hold. See `Questions`.

export function when(node: Node, holds: boolean, context: Context): Context[] {
  if (node.op === "constant") return node.value === holds ? [context] : [];
  if (node.op === "nothing") return [];
  if (node.op === "not") return when(at(node.args, 0), !holds, context);
  if (context.decides(node)) return [knownTest(node, holds, context)];
  return context.emitter.isRepeated(node, `when ${holds}`)
    ? [viaPredicate(node, holds, context)]
    : inLine(node, holds, context);
}

export function test(node: Node, holds: boolean, context: Context): Context {
  if (node.op === "not") return test(at(node.args, 0), !holds, context);
  if (!isFlat({ node, holds }, context, context.emitter)) return viaPredicate(node, holds, context);
  return when(node, holds, context)[0] ?? context.impossible();
}

export function assume(node: Node, holds: boolean, rest: Node, start: Context, maxShared?: number): Context {
  if (start.decides(node)) return test(node, holds, start);
  const [only, ...others] = start.decides(rest) ? when(node, holds, start) : [];
  if (only && others.length === 0) return only;
  const context = joining(sharedValues({ node, holds }, rest, start, maxShared), start);
  return knownFirst(conjunctsOf(node, holds), context).reduce(
    (inner, part) => test(part.node, part.holds, inner),
    context,
  );
}

/** Like `assume`, but each way for the condition to hold may have a context of its own. */
export function assumeEach(node: Node, holds: boolean, rest: Node, context: Context): Context[] {
  return context.decides(rest) ? when(node, holds, context) : [assume(node, holds, rest, context)];
}

function inLine(node: Node, holds: boolean, context: Context): Context[] {
  const [first, second, third] = operands(node);
  const [read, meaning] = [soleRead(node), context.emitter.nodes.meaningOf(node)];
  if (meaning) return when(meaning, holds, context);
  if (read && isBestTabulated(node, holds) && !hasOrderForm(node, context, context.emitter))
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
      if (holds) return [withoutException(node as NodeOf<"forall">, context) ?? viaPredicate(node, holds, context)];
      return each(node.binder, context).flatMap((inner) =>
        when(second, false, inner).map((found) => context.leaving(found)),
      );
    case "distinct":
      return [holds || context.nested ? viaPredicate(node, holds, context) : clash(node, context)];
    case "equal":
    case "less":
    case "atMost":
      return compared(node as NodeOf<"equal" | "less" | "atMost">, holds, context);
    case "member": {
      if (!first.isUnknownSet) return [knownTest(node, holds, joining(node.args, context))];
      const member = operand(second, context);
      return [including(first, member.term, holds, member.context)];
    }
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

/** A condition on one read is a table over its values, unless it is an equation, a conjunction or has known parts. */
function isBestTabulated(node: Node, holds: boolean): boolean {
  if (isRead(node) || (node.op === "equal" && node.args.some(({ known }) => known))) return false;
  if (node.op !== "and" && node.op !== "or") return true;
  const isDisjunction = (node.op === "or") === holds;
  return isDisjunction && conjunctsOf(node, node.op === "and").every((part) => !part.node.known);
}

function knownFirst(parts: readonly Guard[], context: Context): Guard[] {
  return [...parts.filter(({ node }) => context.decides(node)), ...parts.filter(({ node }) => !context.decides(node))];
}

/**
 * All parts hold. Of those that enumerate something, all but the last get predicates. Parts on one read count as one.
 */
export function conjunction(parts: readonly Guard[], start: Context): Context[] {
  const groups = new Map<unknown, Guard[]>();
  let context = start;
  for (const part of knownFirst(parts, start)) {
    if (isFlat(part, context, context.emitter)) context = test(part.node, part.holds, context);
    else remember(groups, soleRead(part.node) ?? part, () => []).push(part);
  }
  const { graph } = start;
  const open = [...groups.values()];
  const reads =
    open.length > 1 && !open.flat().some(({ node }) => hasOrderForm(node, context, context.emitter))
      ? sameReadsOf(open.flat(), context)
      : undefined;
  if (reads) return [open.flat().reduce((inner, { node, holds }) => test(node, holds, inner), joining(reads, context))];
  const last = open.pop() ?? [];
  for (const group of open) context = test(conjoin(graph, group), true, context);
  const [only] = last;
  if (only && last.length === 1) return when(only.node, only.holds, context);
  const read = only && soleRead(only.node);
  return [
    last.reduce((inner, { node, holds }) => test(node, holds, inner), read ? value(read, context).context : context),
  ];
}

/**
 * A quantifier's predicate lists its counterexamples. Another condition reuses its opposite's, negated, if there is
 * one.
 */
function viaPredicate(node: Node, holds: boolean, context: Context): Context {
  const roleOf = (truth: boolean): string => (truth ? "holds" : "fails");
  const reuses =
    context.emitter.nodes.mayComplement(node) &&
    !hasAuxiliary(node, roleOf(holds), context) &&
    hasAuxiliary(node, roleOf(!holds), context);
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
  return context.and(
    ...context.emitter.draft.representationOf(node.declaration.unknown).equals(term, valueTerm(true), !holds),
  );
}

function compared(node: NodeOf<"equal" | "less" | "atMost">, holds: boolean, context: Context): Context[] {
  const [left, right] = operands(node);
  const relation = relationOf(node.op, holds);
  const ordered = orderFormOf({ node, holds }, context, context.emitter);
  if (ordered) return whenOrdered(ordered, context);
  if (context.emitter.nodes.differenceOf({ node, holds })) return [whenDifference({ node, holds }, context)];
  const sum = sumFormOf(node, context, context.emitter.nodes);
  if (sum) return [context.nested ? viaPredicate(node, holds, context) : whenSum(sum, relation, context)];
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
  return [b.context.and(comparison(a.term, relation, b.term))];
}
