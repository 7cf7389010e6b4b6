import { Closure, Data, SetValue, Table, type Tag, type Value } from "../../core/value.js";
import { interpreter } from "../../graph/interpret.js";
import { type Node, operands } from "../../graph/node.js";
import { boundsOf, hasPlainOrder, intervalOf } from "../../graph/summary.js";
import { remember, times, unique } from "../../support/collections.js";
import { reachable } from "../../support/graph.js";
import { at, defined } from "../../support/invariant.js";
import { MAX_INT } from "../../support/limits.js";
import { atom, comparison, NEGATIONS, type Predicate, type Relation, type Row } from "../rules/rules.js";
import { arithmetic, fresh, functionTerm, structureOf, type Term, tupleTerm, valueTerm } from "../rules/terms.js";
import { unionOfJoins } from "./alternatives.js";
import type { Context, Valued } from "./context.js";

// Nodes that the context decides. What clingo can compute safely is written out; the rest become facts.

const MAX_WRITTEN_SIZE = 40;
const RELATIONS = { equal: "=", less: "<", atMost: "<=" } as const;

export function knownValue(node: Node, context: Context): Valued {
  const bound = context.termOf(node);
  if (bound) return { term: bound, context };
  if (node.op === "constant") return { term: valueTerm(node.value), context };
  if (node.op === "nothing") return { term: valueTerm(0), context: context.impossible() };
  const written = isSmall(node, context) ? writtenValue(node, context) : undefined;
  if (written) return written;
  const term = context.variableFor(node, "V");
  return { term, context: tabled("value", node, context, [term], (value) => [[value]]) };
}

export function knownTest(node: Node, holds: boolean, context: Context): Context {
  if (node.op === "not") return knownTest(at(node.args, 0), !holds, context);
  if (node.op === "constant" || node.op === "nothing")
    return node.op === "constant" && node.value === holds ? context : context.impossible();
  const tested =
    (isSmall(node, context) ? writtenTest(node, holds, context) : undefined) ??
    unionOfJoins(node, holds, context) ??
    tabled(holds ? "holds" : "fails", node, context, [], (value) => (value === holds ? [[]] : []));
  return node.known ? tested.guardedBy({ node, holds }) : tested;
}

export function knownMembers(node: Node, context: Context, name?: string): Valued {
  const term = fresh(name);
  if (node.op === "constant") {
    const { elements } = node.value as SetValue;
    if (elements.length === 1) return { term: valueTerm(at(elements, 0)), context };
    return { term, context: inConstant(node, term, "each", context) };
  }
  if (node.op === "range" && !context.termOf(node)) {
    const ends = knownValues(node.args, context);
    const unbounded = boundsOf(at(node.args, 1).summary).high === MAX_INT;
    return {
      term,
      context: ends.context.and({ kind: "range", term, low: at(ends.terms, 0), high: at(ends.terms, 1), unbounded }),
    };
  }
  return {
    term,
    context: tabled("member", node, context, [term], (set) => (set as SetValue).elements.map((element) => [element])),
  };
}

/** The relation that the node states, or denies. */
export function relationOf(node: Node, holds: boolean): Relation {
  const relation = RELATIONS[node.op as keyof typeof RELATIONS];
  return holds ? relation : NEGATIONS[relation];
}

export function noteOrdering(compared: readonly Node[], { builder }: Context): void {
  if (!compared.some(({ summary }) => hasPlainOrder(summary))) builder.ordersConstructors = true;
}

/** Takes a term apart. The context then holds only where the tag built it. */
export function fieldsOf(
  term: Term,
  tag: Tag,
  context: Context,
): { readonly terms: readonly Term[]; readonly context: Context } {
  const structure = structureOf(term);
  if (structure?.tag === tag) return { terms: structure.args, context };
  const terms = times(tag.arity, () => fresh());
  return { terms, context: context.equating(term, functionTerm(tag, terms)) };
}

/** The nodes with terms that decide a node. */
export function inputsOf(root: Node, context: Context): Node[] {
  const parts = [...reachable([root], (node) => (node.known || context.termOf(node) ? [] : node.args))];
  const variables = parts
    .flatMap((part) => (part.known ? part.free : []))
    .filter((binder) => root.free.includes(binder));
  return [
    ...unique(variables)
      .sort((a, b) => a.id - b.id)
      .map((binder) => context.graph.variable(binder)),
    ...parts.filter((part) => !part.known && context.termOf(part)),
  ];
}

function tabled(
  kind: string,
  node: Node,
  context: Context,
  outputs: readonly Term[],
  rowsOf: (value: Value) => readonly Row[],
): Context {
  const { graph, translation } = context;
  graph.encodings.add("table");
  const inputs = inputsOf(node, context);
  const predicate = remember(
    translation.predicates,
    `table ${kind} ${node.id} ${inputs.map(({ id }) => id)}`,
    (): Predicate => {
      const compute = interpreter(node, inputs, graph.calls);
      const label = graph.labels.get(node);
      return {
        name: label === undefined ? `known_${kind}` : kind === "fails" ? `not_${label}` : label,
        arity: inputs.length + outputs.length,
        isFunction: kind === "value",
        table: {
          inputs: inputs.length,
          outputs: (row) => {
            const value = compute(row);
            return value === undefined ? [] : rowsOf(value);
          },
        },
      };
    },
  );
  return context.and(atom(predicate, [...inputs.map((input) => defined(context.termOf(input))), ...outputs]));
}

function isSmall(node: Node, context: Context): boolean {
  return node.args.every(
    (arg) => arg.size <= MAX_WRITTEN_SIZE || context.termOf(arg) || (arg.op === "call" && arg.pivot),
  );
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
      if (!isAtHand(first, start)) return undefined;
      const data = knownValue(first, start);
      const { terms, context } = fieldsOf(data.term, node.tag, data.context);
      const [term, named] = [at(terms, node.index), start.variableFor(node)];
      return { term, context: term.kind === "variable" && named.name ? context.equating(term, named) : context };
    }
    case "lookUp":
      return lookedUp(node, start);
    case "call": {
      const term = start.variableFor(node, "V");
      const context = calledFor("value", node, [term], (result) => (result === undefined ? [] : [[result]]), start);
      return context && { term, context };
    }
    default:
      return undefined;
  }
}

/** A part of it is no dearer to take than to tabulate. */
function isAtHand(node: Node, context: Context): boolean {
  return (
    context.termOf(node) !== undefined ||
    node.op === "lookUp" ||
    (node.op === "field" && isAtHand(at(node.args, 0), context))
  );
}

/** A given function is written out as it was given. */
function lookedUp(node: Node, start: Context): Valued | undefined {
  const keys: Node[] = [];
  let base = node;
  for (; base.op === "lookUp" && !start.termOf(base); base = at(base.args, 0)) keys.unshift(at(base.args, 1));
  if (base.op !== "constant" || !(base.value instanceof Table) || node.summary.kind === "table") return undefined;
  const table = base.value;
  const rowsOf = (value: Value, depth: number): Row[] =>
    depth === 0 || !(value instanceof Table)
      ? [[value]]
      : value.keys.elements.flatMap((key) =>
          rowsOf(defined(value.entries.get(key)), depth - 1).map((row) => [key, ...row]),
        );
  const predicate = remember(start.translation.predicates, `given ${base.id} ${keys.length}`, () => ({
    name: table.name.replaceAll(" ", "_"),
    arity: keys.length + 1,
    isFunction: true,
    facts: rowsOf(table, keys.length),
  }));
  const { terms, context } = knownValues(keys, start);
  const term = start.variableFor(node, table.name.split(" ")[0]);
  return { term, context: context.and(atom(predicate, [...terms, term])) };
}

/** All calls of a function with the same constants share one table, over the other arguments. */
function calledFor(
  kind: string,
  node: Node,
  outputs: readonly Term[],
  rowsOf: (result: Value | undefined) => Row[],
  start: Context,
): Context | undefined {
  const [callee] = operands(node);
  const varying = node.args.filter(({ op }) => op !== "constant");
  const isLarge = (arg: Node): boolean =>
    arg.op === "closure" || (arg.known && arg.op !== "variable" && start.translation.summaries.of(arg).kind !== "int");
  if (callee.op !== "constant" || varying.some(isLarge)) return undefined;
  const name = (callee.value instanceof Closure && callee.value.lambda.name) || "known";
  const predicate = remember(
    start.translation.predicates,
    `call ${kind} ${node.args.map((arg) => (arg.op === "constant" ? arg.id : "_"))}`,
    (): Predicate => {
      function resultAt(row: Row): Value | undefined {
        let next = 0;
        return start.graph.calls.value(node.args.map((arg) => (arg.op === "constant" ? arg.value : at(row, next++))));
      }
      return {
        name: kind === "value" ? name : `${name}_${kind}`,
        arity: varying.length + outputs.length,
        isFunction: kind === "value",
        table: { inputs: varying.length, outputs: (row) => rowsOf(resultAt(row)) },
      };
    },
  );
  const { terms, context } = knownValues(varying, start);
  return context.and(atom(predicate, [...terms, ...outputs]));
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
      if (node.args.some(({ summary }) => summary.kind === "set")) return undefined;
      if (node.op !== "equal") noteOrdering(node.args, start);
      const { terms, context } = knownValues(node.args, start);
      return context.and(comparison(at(terms, 0), relationOf(node, holds), at(terms, 1)));
    }
    case "member": {
      if (first.op !== "constant" || (!holds && intervalOf(first.value as SetValue))) return undefined;
      const element = knownValue(second, start);
      return inConstant(first, element.term, holds ? "member" : "no member", element.context);
    }
    case "is": {
      if (node.tag.kind === "marker" || !isAtHand(first, start) || (!holds && node.tag.arity > 0)) return undefined;
      const data = knownValue(first, start);
      return holds
        ? fieldsOf(data.term, node.tag, data.context).context
        : data.context.and(comparison(data.term, "!=", functionTerm(node.tag, [])));
    }
    case "returns":
      return calledFor(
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
  node: Node & { readonly value: Value },
  term: Term,
  role: "each" | "member" | "no member",
  context: Context,
): Context {
  const set = node.value instanceof SetValue ? node.value : new SetValue([]);
  const interval = intervalOf(set);
  if (interval)
    return context.and({
      kind: "range",
      term,
      low: valueTerm(interval.low),
      high: valueTerm(interval.high),
      isTest: role !== "each",
    });
  const [sample] = set.elements;
  const width =
    sample instanceof Data && sample.tag.kind === "tuple" && sample.tag.arity > 1 ? sample.tag.arity : undefined;
  const predicate = remember(context.translation.predicates, node, () => ({
    name: context.graph.labels.get(node) ?? "known_set",
    arity: width ?? 1,
    facts: set.elements.map((element) => (width ? (element as Data).fields : [element])),
  }));
  if (!width) return context.and(atom(predicate, [term], role === "no member"));
  const columns = structureOf(term)?.args ?? times(width, () => fresh());
  return context.equating(term, tupleTerm(columns)).and(atom(predicate, columns, role === "no member"));
}
