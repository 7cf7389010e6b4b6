import { asFilter } from "../../graph/filters.js";
import { type Binder, isRecursion, type Node, type NodeOf, operands } from "../../graph/node.js";
import { at } from "../../support/invariant.js";
import { foldSteps } from "../encodings/chains.js";
import { called } from "../encodings/recursion.js";
import { inRecursiveSet } from "../encodings/recursive-set.js";
import { atom, type Body } from "../rules/rules.js";
import { fresh, type Term } from "../rules/terms.js";
import { auxiliary } from "./auxiliaries.js";
import { assumeEach, test } from "./conditions.js";
import type { Context, Valued } from "./context.js";
import type { MemberUse } from "./emitter.js";
import { knownMembers } from "./known.js";
import { joining, operand, value } from "./values.js";

// "What are its members?" Each answer is a term, and a context that generates it. No set is built. See `Questions`.

const AS_VALUES: MemberUse = { node: (member, context) => [value(member, context)], term: (member) => member };

export function members(set: Node, context: Context, name?: string, use = AS_VALUES): Valued[] {
  if (set === context.graph.empty || set.op === "nothing") return [];
  if (set.op === "set" && set.args.length === 1) return use.node(at(set.args, 0), context);
  const isCompound = (set.op === "union" || set.op === "if") && !context.termOf(set);
  if (context.decides(set) && !isCompound) return used(knownMembers(set, context, name), use);
  return hasAtoms(set) || context.emitter.isRepeated(set, "members")
    ? used(viaAtoms(set, context, name), use)
    : inLine(set, context, name, use);
}

const used = ({ term, context }: Valued, use: MemberUse): Valued[] => [{ term: use.term(term), context }];

/** Members that more will be joined with: one context, which enumerates nothing else. */
export function element(set: Node, context: Context, name?: string): Valued {
  if (context.decides(set)) return knownMembers(set, context, name);
  const filter = set.op === "gather" && !context.emitter.isRepeated(set, "element") ? asFilter(set) : undefined;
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

export function including(set: Node, term: Term, holds: boolean, start: Context): Context {
  if (set.op !== "read" || !set.isUnknownSet) return start.and(...memberAtoms(set, term, !holds, start));
  const { term: key, context } = operand(at(set.args, 0), start);
  return context.and(...context.emitter.draft.representationOf(set.declaration.unknown).equals(key, term, !holds));
}

const hasAtoms = ({ op, isUnknownSet }: Node): boolean =>
  (op === "read" && isUnknownSet) || op === "least" || op === "demanded";

function inLine(set: Node, context: Context, name?: string, use = AS_VALUES): Valued[] {
  const [first, second, third] = operands(set);
  // A union is never tabulated whole. In a set of demands, one part may ask for the very value that another part reads.
  if (!set.isUnknownSet && !["set", "union", "if", "gather"].includes(set.op))
    return used(knownMembers(set, value(set.soleDependency ?? set, context).context, name), use);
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
  if (set.op === "steps" && set.isUnknownSet) return foldSteps(set as NodeOf<"steps">, context);
  const term = fresh(name);
  return { term, context: including(set, term, true, context) };
}

function memberAtoms(set: Node, term: Term, negated: boolean, context: Context): Body {
  const { graph, draft } = context.emitter;
  if (set.op === "demanded")
    return isRecursion(set.of) ? called(set.of, term, context) : [atom(draft.representationOf(set.of).domain, [term])];
  if (set.op === "least") return [inRecursiveSet(set, term, negated, context)];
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
