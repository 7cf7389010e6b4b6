import { Closure, Table, type Value } from "../../core/value.js";
import { interpreter } from "../../graph/interpret.js";
import { type Node, operands } from "../../graph/node.js";
import { remember, unique } from "../../support/collections.js";
import { reachable } from "../../support/graph.js";
import { at, defined } from "../../support/invariant.js";
import type { Context, Valued } from "../emit/context.js";
import { atom, type Predicate, type Row } from "../rules/rules.js";
import type { Term } from "../rules/terms.js";

// A known function that clingo cannot compute safely is a table. It becomes facts once all rules are written, for just
// the inputs that those rules can give it.
//
//     x :: element of {1..4}. y :: element of {1..12}. y = 12 / x.
//
//     :- x(X), known_value(X,V), not y(V).
//     known_value(1,12). known_value(2,6). known_value(3,4). known_value(4,3).

/** A table for any node that the context decides. `rowsOf` gives the outputs for a value of the node. */
export function nodeTable(
  role: "value" | "holds" | "fails" | "member",
  node: Node,
  outputs: readonly Term[],
  rowsOf: (value: Value) => readonly Row[],
  context: Context,
): Context {
  const { draft, facts, graph, predicates } = context.emitter;
  draft.encodings.add("table");
  const inputs = inputsOf(node, context);
  const predicate = remember(predicates, `table ${role} ${node.id} ${inputs.map(({ id }) => id)}`, (): Predicate => {
    const compute = interpreter(node, inputs, facts.calls);
    const label = graph.labels.get(node);
    return {
      name: label === undefined ? `known_${role}` : role === "fails" ? `not_${label}` : label,
      arity: inputs.length + outputs.length,
      isFunction: role === "value",
      table: {
        inputs: inputs.length,
        outputs: (row) => {
          const value = compute(row);
          return value === undefined ? [] : rowsOf(value);
        },
      },
    };
  });
  return context.and(atom(predicate, [...inputs.map((input) => defined(context.termOf(input))), ...outputs]));
}

/**
 * A function that was given as data keeps its name and all of its rows. Absent if the look-up is in some other table.
 */
export function givenTable(lookUp: Node, start: Context): Valued | undefined {
  const { facts, knownValues, predicates } = start.emitter;
  const keys: Node[] = [];
  let base = lookUp;
  for (; base.op === "lookUp" && !start.termOf(base); base = at(base.args, 0)) keys.unshift(at(base.args, 1));
  if (base.op !== "constant" || !(base.value instanceof Table) || facts.bounds.summaryOf(lookUp).kind === "table")
    return undefined;
  const table = base.value;
  const rowsOf = (value: Value, depth: number): Row[] =>
    depth === 0 || !(value instanceof Table)
      ? [[value]]
      : value.keys.elements.flatMap((key) =>
          rowsOf(defined(value.entries.get(key)), depth - 1).map((row) => [key, ...row]),
        );
  const predicate = remember(predicates, `given ${base.id} ${keys.length}`, () => ({
    name: table.name.replaceAll(" ", "_"),
    arity: keys.length + 1,
    isFunction: true,
    facts: rowsOf(table, keys.length),
  }));
  const { terms, context } = knownValues(keys, start);
  const term = start.variableFor(lookUp, table.name.split(" ")[0]);
  return { term, context: context.and(atom(predicate, [...terms, term])) };
}

/**
 * All calls of a function with the same constants share one table, over the other arguments. Absent if one is large.
 */
export function callTable(
  role: "value" | "returns" | "fails",
  call: Node,
  outputs: readonly Term[],
  rowsOf: (result: Value | undefined) => Row[],
  start: Context,
): Context | undefined {
  const { facts, knownValues, predicates } = start.emitter;
  const [callee] = operands(call);
  const varying = call.args.filter(({ op }) => op !== "constant");
  const isLarge = (arg: Node): boolean =>
    arg.op === "closure" || (arg.known && arg.op !== "variable" && facts.bounds.summaryOf(arg).kind !== "int");
  if (callee.op !== "constant" || varying.some(isLarge)) return undefined;

  function resultAt(row: Row): Value | undefined {
    let next = 0;
    return facts.calls.value(call.args.map((arg) => (arg.op === "constant" ? arg.value : at(row, next++))));
  }
  const name = (callee.value instanceof Closure && callee.value.lambda.name) || "known";
  const key = `call ${role} ${call.args.map((arg) => (arg.op === "constant" ? arg.id : "_"))}`;
  const predicate = remember(
    predicates,
    key,
    (): Predicate => ({
      name: role === "value" ? name : `${name}_${role}`,
      arity: varying.length + outputs.length,
      isFunction: role === "value",
      table: { inputs: varying.length, outputs: (row) => rowsOf(resultAt(row)) },
    }),
  );
  const { terms, context } = knownValues(varying, start);
  return context.and(atom(predicate, [...terms, ...outputs]));
}

/** The variables and the joined values that decide a node. */
function inputsOf(root: Node, context: Context): Node[] {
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
