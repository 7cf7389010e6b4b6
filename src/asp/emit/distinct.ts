import { type SetValue, setOf, tupleOf, type Value } from "../../core/value.js";
import { ValueMap } from "../../core/value-map.js";
import type { Cell } from "../../graph/analyse/differences.js";
import { interpreter } from "../../graph/interpret.js";
import { type Node, type NodeOf, operands } from "../../graph/node.js";
import { remember } from "../../support/collections.js";
import { at } from "../../support/invariant.js";
import { MAX_INT } from "../../support/limits.js";
import { atom, comparison, type Literal, type Relation, type Row } from "../rules/rules.js";
import { fresh, type Term, valueTerm } from "../rules/terms.js";
import { auxiliary } from "./auxiliaries.js";
import { isCell } from "./bounds.js";
import { test } from "./conditions.js";
import type { Context, Valued } from "./context.js";
import { knownMembers, knownValue, knownValues } from "./known.js";
import { each } from "./members.js";
import { isSimple } from "./reads.js";
import { cases, match, operand } from "./values.js";

/** Past this, the keys that can occur are derived, and not just counted through. */
const MAX_SPAN = 2000;

/** When `distinct` does not hold: some key has two elements or, if there are just as many keys as elements, none. */
export function clash(node: NodeOf<"distinct">, start: Context): Context {
  const exact = keysOfBijection(node, start);
  start.graph.encodings.add(exact ? "bijection" : "count of clashes");
  const { term, context } = exact ? knownMembers(start.graph.constant(exact), start, "V") : possibleKeys(node, start);
  const count = (relation: Relation, bound: number): Literal => ({
    kind: "aggregate",
    operation: "count",
    elements: takingPart(node, context.betweenBraces()).map((inner) => ({
      terms: inner.termsOf([node.binder]),
      condition: withKey(at(node.args, 1), term, inner).since(context),
    })),
    relation,
    bound: valueTerm(bound),
  });
  return context.and(exact ? count("!=", 1) : count(">=", 2));
}

/** A key of several unknowns gets a predicate, which is smaller than the atom that gringo would make for each join. */
function withKey(key: Node, term: Term, context: Context): Context {
  if (isSimple(key, context) || key.op === "construct") return match(key, term, context);
  const cells = key.op === "subtract" && !context.translation.differences.isEmpty ? key.args.filter(isCell) : [];
  if (cells.length < 2) {
    const found = operand(key, context);
    return found.context.equating(found.term, term);
  }
  const atoms = auxiliary(key, context, {
    role: "gap",
    width: 1,
    define(scope, own) {
      for (const found of cases(key, scope))
        scope.builder.define(own([found.term]), withinGap(key, cells, found.context).body);
    },
  });
  return context.and(atoms([term]));
}

/** For a difference of two cells, leaves out the pairs of values that the other constraints rule out. */
function withinGap(key: Node, cells: readonly NodeOf<"read">[], context: Context): Context {
  const { differences } = context.translation;
  context.graph.encodings.add("bounded gaps");
  const gapsOf = (row: Row): Row[] => {
    const [a, b] = cells.map(({ declaration }, i) => differences.cell(declaration.unknown, at(row, i))) as [Cell, Cell];
    return [[differences.leastGap(a, b) ?? -MAX_INT, 0 - (differences.leastGap(b, a) ?? -MAX_INT)]];
  };
  const keys = knownValues(
    cells.map(({ args }) => at(args, 0)),
    context,
  );
  const [low, high] = [fresh("Low"), fresh("High")];
  const gap = knownValue(key, keys.context);
  const possible = atom({ name: "possible_gap", arity: 4, table: { inputs: 2, outputs: gapsOf } }, [
    ...keys.terms,
    low,
    high,
  ]);
  return gap.context.and(possible, comparison(gap.term, ">=", low), comparison(gap.term, "<=", high));
}

function takingPart(node: NodeOf<"distinct">, context: Context): Context[] {
  return each(node.binder, context).map((inner) => test(at(node.args, 2), true, inner));
}

function possibleKeys(node: NodeOf<"distinct">, context: Context): Valued {
  const key = at(node.args, 1);
  const term: Term = fresh("V");
  const summary = context.translation.summaries.of(key);
  if (summary.kind === "int" && summary.high - summary.low <= MAX_SPAN) {
    return {
      term,
      context: context.and({ kind: "range", term, low: valueTerm(summary.low), high: valueTerm(summary.high) }),
    };
  }
  const atoms = auxiliary(node, context, {
    role: "possible_key",
    width: 1,
    define(scope, own) {
      for (const found of takingPart(node, scope).map((inner) => operand(key, inner))) {
        scope.builder.define(own([found.term]), scope.builder.relax(found.context.body));
      }
    },
  });
  return { term, context: context.and(atoms([term])) };
}

function keysOfBijection(node: NodeOf<"distinct">, context: Context): SetValue | undefined {
  const { builder, graph } = context;
  const [source, key, passes] = operands(node);
  const [inner] = source.known && passes === graph.true ? each(node.binder, context) : [];
  if (!inner || !isSimple(key, inner) || exceedsCount(key, source)) return undefined;
  const found = operand(key, inner);
  if (!builder.isClosed(found.context.body)) return undefined;

  const [outer, element] = [context.termsOf(node.free), at(inner.termsOf([node.binder]), 0)];
  const tally = (rows: readonly (readonly Value[])[]): ValueMap<number> => {
    const counts = new ValueMap<number>();
    for (const group of rows.map((row) => tupleOf(row.slice(0, -1))))
      counts.set(group, remember(counts, group, () => 0) + 1);
    return counts;
  };
  const rows = builder.candidates.rows([...outer, found.term, element], found.context.body);
  const keys = setOf(rows.map((row) => at(row, -2)));
  // Candidates may be too many, which does no harm among keys. The elements have to be counted exactly.
  const sourceAt = interpreter(
    source,
    node.free.map((binder) => graph.variable(binder)),
    graph.calls,
  );
  const fills = builder.candidates
    .rows(outer, context.body)
    .every((row) => (sourceAt(row) as SetValue | undefined)?.elements.length === keys.elements.length);
  // An element with no rival may be left unevaluated, and then has no key.
  return fills && [...tally(rows)].every(([, rivals]) => rivals > 1) ? keys : undefined;
}

/** Saves listing the keys where their bounds are far apart. */
function exceedsCount({ summary: key, op }: Node, { summary: set }: Node): boolean {
  return (
    (op === "add" || op === "subtract") &&
    key.kind === "int" &&
    set.kind === "set" &&
    key.high - key.low >= 1.5 * set.size
  );
}
