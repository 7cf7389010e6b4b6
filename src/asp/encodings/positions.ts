import { type SetValue, setOf, tupleOf, type Value } from "../../core/value.js";
import { ValueMap } from "../../core/value-map.js";
import { interpreter } from "../../graph/interpret.js";
import type { Node } from "../../graph/node.js";
import { memoised, remember } from "../../support/collections.js";
import { at, defined } from "../../support/invariant.js";
import type { Context } from "../emit/context.js";
import type { Emitter } from "../emit/emitter.js";
import { type Atom, atom, type CandidateSource, type Predicate, type Row } from "../rules/rules.js";
import type { Term } from "../rules/terms.js";

// The candidates of a set are numbered from 0, for the encodings that go through them in order. These are tables, so
// the candidates are not listed until all rules are written.
// This model gets these rules where its statement is no circuit.
//
//     s :: subset of {10, 20}. x :: element of {1..9}. x = fold s 1 \n e -> n * 2.
//
//     position(0,10). position(1,20).
//     size(2).

export interface Positions {
  at(position: Term, element: Term): Atom;
  size(count: Term): Atom;
}

export function positionsOf(set: Node, descending: boolean, context: Context): Positions {
  const { predicates } = context.emitter;
  const inputs = set.free.length;
  const key = `${set.id} ${descending}`;
  if (!predicates.has(`position ${key}`)) {
    const elementsAt = candidatesOf(set, context.emitter);
    const elementAt = (row: Row, source: CandidateSource): Row[] => {
      const [elements, position] = [elementsAt(row.slice(0, inputs), source), at(row, inputs) as number];
      return position < elements.length ? [[at(elements, descending ? -1 - position : position)]] : [];
    };
    const sizeAt = (row: Row, source: CandidateSource): Row[] => [[elementsAt(row, source).length]];
    predicates.set(`position ${key}`, {
      name: "position",
      arity: inputs + 2,
      table: { inputs: inputs + 1, outputs: elementAt },
    });
    predicates.set(`size ${key}`, { name: "size", arity: inputs + 1, table: { inputs, outputs: sizeAt } });
  }
  const named = (name: string): Predicate => defined(predicates.get(`${name} ${key}`));
  const args = context.termsOf(set.free);
  return {
    at: (position, element) => atom(named("position"), [...args, position, element]),
    size: (count) => atom(named("size"), [...args, count]),
  };
}

/** What the set may hold, ascending, for each value of its free variables. */
function candidatesOf(set: Node, emitter: Emitter): (row: Row, source: CandidateSource) => readonly Value[] {
  const { builder, facts, graph, members, nodes, scopeOf } = emitter;
  const known = set.known ? set : nodes.setOf(set).superset;
  if (known) {
    const compute = interpreter(
      known,
      set.free.map((binder) => graph.variable(binder)),
      facts.calls,
    );
    return (row) => (compute(row) as SetValue | undefined)?.elements ?? [];
  }
  const { origin } = builder;
  const scope = scopeOf(set.free);
  const found = members(set, scope);
  const grouped = memoised((source: CandidateSource) => {
    const groups = new ValueMap<Value[]>();
    const add = (row: Row): unknown => remember(groups, tupleOf(row.slice(0, -1)), () => []).push(at(row, -1));
    for (const { term, context } of found)
      source.forEach([...scope.termsOf(set.free), term], context.body, add, origin);
    return groups;
  });
  const sorted = new ValueMap<readonly Value[]>();
  return (row, source) => remember(sorted, tupleOf(row), () => setOf(grouped(source).get(tupleOf(row)) ?? []).elements);
}
