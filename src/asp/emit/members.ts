import { type Binder, isRecursion, type LeastSets, type Node, type NodeOf, operands } from "../../graph/node.js";
import { at, defined } from "../../support/invariant.js";
import { atom, type Body } from "../rules/rules.js";
import { fresh, type Term } from "../rules/terms.js";
import { auxiliary, isRepeated, scopeOf } from "./auxiliaries.js";
import { foldSteps } from "./chains.js";
import { assumeEach, test } from "./conditions.js";
import type { Context, Translation, Valued } from "./context.js";
import { knownMembers } from "./known.js";
import { called } from "./recursions.js";
import { joining, operand, value } from "./values.js";

// "What are its members?" Each answer is a term, and a context that generates it. No set is built.

/** What to make of a member that the set spells out as a node, and of one that comes as a term. */
interface Use {
  node(member: Node, context: Context): Valued[];
  term(member: Term): Term;
}

const AS_VALUES: Use = { node: (member, context) => [value(member, context)], term: (member) => member };

export function members(set: Node, context: Context, name?: string, use = AS_VALUES): Valued[] {
  if (set === context.graph.empty || set.op === "nothing") return [];
  if (set.op === "set" && set.args.length === 1) return use.node(at(set.args, 0), context);
  const isCompound = (set.op === "union" || set.op === "if") && !context.termOf(set);
  if (context.decides(set) && !isCompound) return used(knownMembers(set, context, name), use);
  return hasAtoms(set) || isRepeated(set, "members", context)
    ? used(viaAtoms(set, context, name), use)
    : inLine(set, context, name, use);
}

const used = ({ term, context }: Valued, use: Use): Valued[] => [{ term: use.term(term), context }];

/** Members that more will be joined with: one context, which enumerates nothing else. */
export function element(set: Node, context: Context, name?: string): Valued {
  if (context.decides(set)) return knownMembers(set, context, name);
  const filter =
    set.op === "gather" && !isRepeated(set, "element", context) ? asFilter(set as NodeOf<"gather">) : undefined;
  if (!filter) return viaAtoms(set, context, name);
  const { term, context: inner } = element(filter.binder.source, context, name);
  const passed = filter.tests.reduce((so, condition) => test(condition, true, so), inner.entering(filter.binder, term));
  return { term, context: context.leaving(passed) };
}

export function each(binder: Binder, context: Context): Context[] {
  const { graph } = context;
  if (binder.source === graph.empty) return [];
  const { term, context: inner } = element(binder.source, context, graph.labels.get(graph.variable(binder)));
  return [inner.entering(binder, term)];
}

export function membership(set: Node, member: Node, holds: boolean, start: Context): Context {
  const { term, context } = operand(member, start);
  return including(set, term, holds, context);
}

/** For a set that the context does not decide. */
export function including(set: Node, term: Term, holds: boolean, start: Context): Context {
  if (set.op !== "read" || !set.lazy) return start.and(...memberAtoms(set, term, !holds, start));
  const { term: key, context } = operand(at(set.args, 0), start);
  return context.and(...context.translation.atomsOf(set.declaration.unknown).at(key, term, !holds));
}

/** `{x || x <- s, p x, q x}` */
export function asFilter({
  binder,
  args,
}: NodeOf<"gather">): { readonly binder: Binder; readonly tests: readonly Node[] } | undefined {
  const tests: Node[] = [];
  let body = at(args, 1);
  const isEmpty = (node: Node): boolean =>
    node.op === "constant" && node.summary.kind === "set" && node.summary.size === 0;
  for (; body.op === "if" && isEmpty(at(body.args, 2)); body = at(body.args, 1)) tests.push(at(body.args, 0));
  const isItself = (item: Node): boolean => item.op === "variable" && item.binder === binder;
  return body.op === "set" && body.args.every(isItself) ? { binder, tests } : undefined;
}

const hasAtoms = ({ op, lazy }: Node): boolean => (op === "read" && lazy) || op === "least" || op === "demanded";

function inLine(set: Node, context: Context, name?: string, use = AS_VALUES): Valued[] {
  const [first, second, third] = operands(set);
  // Each part of a union waits only for what it needs itself: a set of demands leads to the values that it reads.
  if (!set.lazy && !["set", "union", "if", "gather"].includes(set.op))
    return used(knownMembers(set, value(set.pivot ?? set, context).context, name), use);
  switch (set.op) {
    case "set":
      return set.args.flatMap((item) => use.node(item, context));
    case "union":
      return set.args.flatMap((part) => members(part, context, name, use));
    case "if":
      return [second, third].flatMap((branch, i) =>
        branch === context.graph.empty
          ? []
          : assumeEach(first, i === 0, branch, context).flatMap((inner) => members(branch, inner, name, use)),
      );
    case "gather":
      return each(set.binder, context)
        .flatMap((inner) => members(second, inner, name, use))
        .map(({ term, context: inner }) => ({ term, context: context.leaving(inner) }));
    case "steps":
      return used(foldSteps(set as NodeOf<"steps">, context), use);
    default:
      return used(knownMembers(set, joining(set.args, context), name), use);
  }
}

function viaAtoms(set: Node, context: Context, name?: string): Valued {
  if (set.op === "steps" && set.lazy) return foldSteps(set as NodeOf<"steps">, context);
  const term = fresh(name);
  return { term, context: including(set, term, true, context) };
}

function memberAtoms(set: Node, term: Term, negated: boolean, context: Context): Body {
  const { graph, translation } = context;
  if (set.op === "demanded")
    return isRecursion(set.of) ? called(set.of, term, context) : [translation.atomsOf(set.of).inDomain(term)];
  if (set.op === "least") {
    if (!translation.predicates.has(set)) defineLeast(set.group, translation);
    return [atom(defined(translation.predicates.get(set)), [...context.termsOf(set.free), term], negated)];
  }
  const atoms = auxiliary(set, context, {
    role: "member",
    name: graph.labels.get(set),
    width: 1,
    define(scope, own) {
      for (const found of inLine(set, scope)) scope.builder.define(own([found.term]), found.context.body);
    },
  });
  return [atoms([term], negated)];
}

/** A recursive set is a recursive predicate: the least model does the rest. */
function defineLeast(group: LeastSets, translation: Translation): void {
  const { builder, graph } = translation;
  graph.encodings.add("recursive set");
  const predicates = group.names.map((name, index) => {
    const predicate = {
      name,
      arity: group.free.length + 1,
      watch: graph.calls.evaluator.watchSet?.(name, builder.origin),
    };
    translation.predicates.set(graph.raw({ op: "least", group, index }, []), predicate);
    builder.open.add(predicate);
    builder.recursiveSets.push(predicate);
    return predicate;
  });
  const scope = scopeOf(group.free, [], translation);
  for (const [i, predicate] of predicates.entries()) {
    for (const { term, context } of members(at(group.bodies, i), scope))
      builder.define(atom(predicate, [...scope.termsOf(group.free), term]), context.body);
  }
  for (const predicate of predicates) builder.open.delete(predicate);
}
