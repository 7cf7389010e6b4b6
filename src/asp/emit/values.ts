import { type Node, type NodeOf, operands } from "../../graph/node.js";
import { isRead, isSimple, joinableReads, soleRead } from "../../graph/reads.js";
import { at } from "../../support/invariant.js";
import { foldValue, setValue, sumValue } from "../encodings/chains.js";
import { extremeByOrder } from "../encodings/extreme-by-order.js";
import { extremeByPairs } from "../encodings/extreme-by-pairs.js";
import { extremeByPositions } from "../encodings/extreme-by-positions.js";
import { withKeySearched } from "../encodings/key-search.js";
import { returned } from "../encodings/recursion.js";
import { comparison } from "../rules/rules.js";
import { arithmetic, fresh, type Term, valueTerm } from "../rules/terms.js";
import { auxiliary } from "./auxiliaries.js";
import { assumeEach, when } from "./conditions.js";
import type { Context, Valued } from "./context.js";
import { valueOfDigits } from "./digits.js";
import type { Atoms } from "./emitter.js";
import { knownValue } from "./known.js";

// "What is its value?" The answer is a term, and a context that holds for just that value. See `Questions`.

const EXTREMES = { order: extremeByOrder, positions: extremeByPositions, pairwise: extremeByPairs } as const;

export function value(node: Node, context: Context): Valued {
  if (context.decides(node)) return knownValue(node, context);
  if (!isRead(node) && hasCases(node)) return viaPredicate(node, context);
  const { term, context: inner } = single(node, context);
  return { term, context: inner.knowing(node, term) };
}

export function operand(node: Node, context: Context): Valued {
  if (isSimple(node, context)) return value(node, context);
  const isLookedUp = node.soleDependency && !soleRead(node) && (node.op === "call" || node.op === "lookUp");
  return isLookedUp ? knownValue(node, operand(node.soleDependency, context).context) : viaPredicate(node, context);
}

export function joining(nodes: readonly Node[], context: Context): Context {
  return nodes.reduce((inner, node) => (inner.decides(node) ? inner : operand(node, inner).context), context);
}

export function cases(node: Node, context: Context): Valued[] {
  if (context.decides(node) || isRead(node) || !hasCases(node)) return [value(node, context)];
  if (node.op !== "if")
    return [true, false].flatMap((holds) =>
      when(node, holds, context).map((inner) => ({ term: valueTerm(holds), context: inner })),
    );
  const [condition, ...branches] = operands(node);
  return branches.flatMap((branch, i) =>
    assumeEach(condition, i === 0, branch, context).flatMap((inner) =>
      context.emitter.isRepeated(branch, "cases") ? operand(branch, inner) : cases(branch, inner),
    ),
  );
}

export function match(node: Node, term: Term, context: Context): Context {
  if (!context.decides(node)) {
    if (isRead(node)) return read(node, term, false, context).knowing(node, term);
    const inverse = inverted(node, term, context);
    if (inverse) return match(inverse.node, inverse.term, inverse.context);
    if (node.op === "construct") {
      const fields = context.takingApart(term, node.tag);
      return node.args.reduce((inner, arg, i) => match(arg, at(fields.terms, i), inner), fields.context);
    }
  }
  const found = value(node, context);
  return found.context.equating(found.term, term);
}

/** The node has some other value. */
export function mismatch(node: Node, term: Term, context: Context): Context {
  if (!context.decides(node) && node.op !== "recurse") {
    if (isRead(node)) return read(node, term, true, context);
    const inverse = inverted(node, term, context);
    if (inverse) return mismatch(inverse.node, inverse.term, inverse.context);
    if (term.kind !== "value" || !soleRead(node)) return context.and(valueAtoms(node, context)([term], true));
  }
  const found = value(node, context);
  return found.context.and(comparison(found.term, "!=", term));
}

const CONDITIONS = new Set<Node["op"]>(["equal", "less", "atMost", "not", "and", "or", "member", "forall", "distinct"]);

function hasCases(node: Node): boolean {
  if (soleRead(node)) return false;
  if (node.op === "if") return !node.soleDependency || node.args.slice(1).every(({ known }) => known);
  return CONDITIONS.has(node.op) || (node.op === "read" && node.declaration.unknown.choice === "proposition");
}

/** The value of a node that needs no alternatives. */
function single(node: Node, context: Context): Valued {
  const { nodes } = context.emitter;
  if (isRead(node)) {
    const term = context.variableFor(node, node.op === "read" ? node.declaration.unknown.name : "V");
    return { term, context: read(node, term, false, context) };
  }
  if (node.isUnknownSet && !nodes.setOf(node).isTable) return setValue(node, context);
  if (node.soleDependency) return knownValue(node, value(node.soleDependency, context).context);
  const listing = nodes.listingOf(node);
  if (listing?.isWide) return valueOfDigits(listing, context);
  if (listing) return sumByOrder(listing, context);
  switch (node.op) {
    case "read": {
      const term = context.variableFor(node, node.declaration.unknown.name);
      context.emitter.draft.encodings.add("values of digits");
      return { term, context: read(node, term, false, context) };
    }
    case "lookUp":
      return knownValue(node, joining(node.args, withKeySearched(node, context)));
    case "sum":
    case "count":
      return sumValue(node, context);
    case "fold":
      return foldValue(node as NodeOf<"fold">, context);
    case "min":
    case "max": {
      const reads = joinableReads(node, context);
      return reads ? knownValue(node, joining(reads, context)) : EXTREMES[nodes.extremeOf(node)](node, context);
    }
    case "construct":
      // Fields that are joined one by one multiply, although the same two reads may decide them all.
      return knownValue(node, joining(joinableReads(node, context) ?? node.args, context));
    default:
      return knownValue(node, joining(node.args, context));
  }
}

function sumByOrder(ordered: Node, context: Context): Valued {
  context.emitter.draft.encodings.add("order literals of a sum");
  return extremeByOrder(ordered, context);
}

function read(node: Node, term: Term, negated: boolean, start: Context): Context {
  const { term: key, context } = operand(at(node.args, 0), start);
  if (node.op === "recurse") return context.and(...returned(node.recursion, key, term, context));
  const { unknown } = (node as NodeOf<"read">).declaration;
  return context.and(...context.emitter.draft.representationOf(unknown).equals(key, term, negated));
}

function valueAtoms(node: Node, context: Context): Atoms {
  return auxiliary(node, context, {
    role: "value",
    name: context.graph.labels.get(node),
    width: 1,
    define(scope, atoms) {
      for (const { term, context: inner } of cases(node, scope)) scope.builder.define(atoms([term]), inner.body);
    },
  });
}

function viaPredicate(node: Node, context: Context): Valued {
  const term = fresh(context.graph.labels.get(node) ?? "V");
  return { term, context: context.and(valueAtoms(node, context)([term])).knowing(node, term) };
}

/**
 * Solves `a + b = term` and the like for one operand. If that wraps around, it matches only where the sum overflows.
 */
function inverted(node: Node, term: Term, start: Context): (Valued & { readonly node: Node }) | undefined {
  const [left, right] = operands(node);
  if (node.op === "negate") return { node: left, term: arithmetic("subtract", valueTerm(0), term), context: start };
  if (node.op !== "add" && node.op !== "subtract") return undefined;
  const solvesLeft = start.decides(right) || (!start.decides(left) && !isSimple(right, start));
  const unsolved = solvesLeft ? left : right;
  if (!isSimple(unsolved, start) && !start.decides(solvesLeft ? right : left)) return undefined;
  const { term: other, context } = operand(solvesLeft ? right : left, start);
  if (node.op === "add") return { node: unsolved, term: arithmetic("subtract", term, other), context };
  return {
    node: unsolved,
    term: solvesLeft ? arithmetic("add", term, other) : arithmetic("subtract", other, term),
    context,
  };
}
