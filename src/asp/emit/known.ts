import { Data, SetValue } from "../../core/value.js";
import { type Node, type NodeOf, operands } from "../../graph/node.js";
import { hasPlainOrder } from "../../graph/summary.js";
import { remember, times } from "../../support/collections.js";
import { at } from "../../support/invariant.js";
import { callTable, givenTable, nodeTable } from "../encodings/tables.js";
import { unionOfJoins } from "../encodings/union-of-joins.js";
import { interval } from "../integers/intervals.js";
import { atom, between, comparison, relationOf } from "../rules/rules.js";
import { arithmetic, fresh, functionTerm, structureOf, type Term, tupleTerm, valueTerm } from "../rules/terms.js";
import type { Context, Valued } from "./context.js";

// Nodes that the context decides. What clingo can compute safely is written out, and the rest become tables of facts.

const MAX_WRITTEN_SIZE = 40;

export function knownValue(node: Node, context: Context): Valued {
  const bound = context.termOf(node);
  if (bound) return { term: bound, context };
  if (node.op === "constant") return { term: valueTerm(node.value), context };
  if (node.op === "nothing") return { term: valueTerm(0), context: context.impossible() };
  const written = isSmall(node, context) ? writtenValue(node, context) : undefined;
  if (written) return written;
  const term = context.variableFor(node, "V");
  return { term, context: nodeTable("value", node, [term], (value) => [[value]], context) };
}

export function knownValues(
  nodes: readonly Node[],
  start: Context,
): { readonly terms: Term[]; readonly context: Context } {
  let context = start;
  const terms = nodes.map((node) => {
    const operand = knownValue(node, context);
    context = operand.context;
    return operand.term;
  });
  return { terms, context };
}

export function knownTest(node: Node, holds: boolean, context: Context): Context {
  if (node.op === "not") return knownTest(at(node.args, 0), !holds, context);
  if (node.op === "constant" || node.op === "nothing")
    return node.op === "constant" && node.value === holds ? context : context.impossible();
  const written = isSmall(node, context) ? writtenTest(node, holds, context) : undefined;
  const alternatives = written ? undefined : context.emitter.nodes.alternativesOf({ node, holds });
  const tested =
    written ??
    (alternatives
      ? unionOfJoins({ node, holds }, alternatives, context)
      : nodeTable(holds ? "holds" : "fails", node, [], (value) => (value === holds ? [[]] : []), context));
  return node.known ? tested.guardedBy({ node, holds }) : tested;
}

export function knownMembers(node: Node, context: Context, name?: string): Valued {
  const term = fresh(name);
  if (node.op === "constant") {
    const set = node.value as SetValue;
    if (set.size === 1) return { term: valueTerm(at(set.elements, 0)), context };
    return { term, context: inConstant(node, term, "each", context) };
  }
  if (node.op === "range" && !context.termOf(node)) {
    const ends = knownValues(node.args, context);
    const greatest = context.emitter.facts.bounds.of(at(node.args, 1)).high;
    return { term, context: ends.context.and(interval(term, at(ends.terms, 0), at(ends.terms, 1), greatest)) };
  }
  return {
    term,
    context: nodeTable(
      "member",
      node,
      [term],
      (set) => (set as SetValue).elements.map((element) => [element]),
      context,
    ),
  };
}

export function noteOrdering(compared: readonly Node[], { emitter: { draft, facts } }: Context): void {
  if (!compared.some((node) => hasPlainOrder(facts.bounds.summaryOf(node)))) draft.ordersConstructors = true;
}

function isSmall(node: Node, context: Context): boolean {
  return node.args.every(
    (arg) => arg.size <= MAX_WRITTEN_SIZE || context.termOf(arg) || (arg.op === "call" && arg.soleDependency),
  );
}

function writtenValue(node: Node, start: Context): Valued | undefined {
  const [first, second] = operands(node);
  const from = (nodes: readonly Node[], build: (...terms: Term[]) => Term): Valued => {
    const { terms, context } = knownValues(nodes, start);
    return { term: build(...terms), context };
  };
  switch (node.op) {
    case "add":
    case "subtract":
    case "multiply":
      return from(node.args, (a, b) => arithmetic(node.op as "add", a, b));
    case "negate":
      return from(node.args, (a) => arithmetic("subtract", valueTerm(0), a));
    case "divide":
    case "remainder":
      // Clingo warns of a division by zero, and can trap on one by -1.
      return second.op === "constant" && (second.value as number) > 0
        ? from(node.args, (a, b) => arithmetic(node.op as "divide", a, b))
        : undefined;
    case "construct":
      return from(node.args, (...terms) => functionTerm(node.tag, terms));
    case "field": {
      if (!hasTerm(first, start)) return undefined;
      const data = knownValue(first, start);
      const { terms, context } = data.context.takingApart(data.term, node.tag);
      const [term, named] = [at(terms, node.index), start.variableFor(node)];
      return { term, context: term.kind === "variable" && named.name ? context.equating(term, named) : context };
    }
    case "lookUp":
      return givenTable(node, start);
    case "call": {
      const term = start.variableFor(node, "V");
      const context = callTable("value", node, [term], (result) => (result === undefined ? [] : [[result]]), start);
      return context && { term, context };
    }
    default:
      return undefined;
  }
}

/** Whether the value is a term without a table of its own. Matching its fields is then cheaper than tabulating them. */
function hasTerm(node: Node, context: Context): boolean {
  return (
    context.termOf(node) !== undefined ||
    node.op === "lookUp" ||
    (node.op === "field" && hasTerm(at(node.args, 0), context))
  );
}

function writtenTest(node: Node, holds: boolean, start: Context): Context | undefined {
  const [first, second] = operands(node);
  const bound = start.termOf(node);
  if (bound) return start.equating(bound, valueTerm(holds));
  switch (node.op) {
    case "and":
    case "or":
      return (node.op === "and") === holds ? knownTest(second, holds, knownTest(first, holds, start)) : undefined;
    case "equal":
    case "less":
    case "atMost": {
      if (node.args.some((arg) => start.emitter.facts.bounds.summaryOf(arg).kind === "set")) return undefined;
      if (node.op !== "equal") noteOrdering(node.args, start);
      const { terms, context } = knownValues(node.args, start);
      return context.and(comparison(at(terms, 0), relationOf(node.op, holds), at(terms, 1)));
    }
    case "member": {
      if (first.op !== "constant" || (!holds && (first.value as SetValue).interval)) return undefined;
      const element = knownValue(second, start);
      return inConstant(first, element.term, holds ? "member" : "no member", element.context);
    }
    case "is": {
      if (node.tag.kind === "marker" || !hasTerm(first, start) || (!holds && node.tag.arity > 0)) return undefined;
      const data = knownValue(first, start);
      return holds
        ? data.context.takingApart(data.term, node.tag).context
        : data.context.and(comparison(data.term, "!=", functionTerm(node.tag, [])));
    }
    case "returns":
      return callTable(
        holds ? "returns" : "fails",
        node,
        [],
        (result) => ((result !== undefined) === holds ? [[]] : []),
        start,
      );
    case "field":
    case "lookUp": {
      const value = writtenValue(node, start);
      return value?.context.equating(value.term, valueTerm(holds));
    }
    default:
      return undefined;
  }
}

/** A set of tuples has an argument for each of their fields. */
function inConstant(
  node: NodeOf<"constant">,
  term: Term,
  role: "each" | "member" | "no member",
  context: Context,
): Context {
  const set = node.value instanceof SetValue ? node.value : new SetValue([]);
  if (set.interval) return context.and({ ...between(term, set.interval), isTest: role !== "each" });
  const [sample] = set.elements;
  const width =
    sample instanceof Data && sample.tag.kind === "tuple" && sample.tag.arity > 1 ? sample.tag.arity : undefined;
  const predicate = remember(context.emitter.predicates, node, () => ({
    name: context.graph.labels.get(node) ?? "known_set",
    arity: width ?? 1,
    facts: set.elements.map((element) => (width ? (element as Data).fields : [element])),
  }));
  if (!width) return context.and(atom(predicate, [term], role === "no member"));
  const columns = structureOf(term)?.args ?? times(width, () => fresh());
  return context.equating(term, tupleTerm(columns)).and(atom(predicate, columns, role === "no member"));
}
