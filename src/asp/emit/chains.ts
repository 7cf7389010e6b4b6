import { CONS, EMPTY_LIST, SET, type SetValue, setOf, tupleOf, type Value } from "../../core/value.js";
import { ValueMap } from "../../core/value-map.js";
import { interpreter } from "../../graph/interpret.js";
import { Decline, type Node, type NodeOf, operands } from "../../graph/node.js";
import { remember } from "../../support/collections.js";
import { at, defined } from "../../support/invariant.js";
import { type Atom, atom, type Predicate, type Row } from "../rules/rules.js";
import { arithmetic, fresh, functionTerm, type Term, tupleTerm, valueTerm } from "../rules/terms.js";
import { type Atoms, auxiliary, scopeOf } from "./auxiliaries.js";
import type { Context, Translation, Valued } from "./context.js";
import { asFilter, including, members } from "./members.js";
import { cases } from "./values.js";

/**
 * A fold over an unknown set walks the set's candidates in order, with a state for each position:
 *
 *     state(0,Start).
 *     state(I+1,Next) :- state(I,S), position(I,X), member(X), Next = step(S,X).
 *     state(I+1,S) :- state(I,S), position(I,X), not member(X).
 */
interface Chain {
  readonly role: string;
  readonly source: Node;
  readonly descending?: boolean;
  start(scope: Context): Valued[];
  step(element: Term, state: Term, context: Context): Valued[];
}

export function foldValue(node: NodeOf<"fold">, context: Context): Valued {
  const steps = node.binder.source as NodeOf<"steps">;
  return finalState(steps, foldChain(steps), context);
}

/** The pairs of an element and the state before it. */
export function foldSteps(steps: NodeOf<"steps">, start: Context): Valued {
  const chain = foldChain(steps);
  const [position, element, state] = [fresh("I"), fresh("X"), fresh("S")];
  const context = start.and(
    statesOf(steps, chain, start)([position, state]),
    positionsOf(chain, start).at(position, element),
  );
  return {
    term: tupleTerm([element, state]),
    context: chain.source.known ? context : including(chain.source, element, true, context),
  };
}

export function sumValue(node: Node, context: Context): Valued {
  const [source, body] = operands(node);
  const terms = (element: Term, inner: Context): Valued[] =>
    node.op === "sum" ? cases(body, inner.entering(node.binder, element)) : [{ term: valueTerm(1), context: inner }];
  const chain: Chain = {
    role: "partial_sum",
    source,
    start: (scope) => [{ term: valueTerm(0), context: scope }],
    step: (element, state, inner) =>
      terms(element, inner).map((found) => ({ ...found, term: arithmetic("add", state, found.term) })),
  };
  return finalState(node, chain, context);
}

/** A set as a term: its ascending list. */
export function setValue(source: Node, start: Context): Valued {
  const chain: Chain = {
    role: "partial_list",
    source,
    descending: true,
    start: (context) => [{ term: valueTerm(EMPTY_LIST), context }],
    step: (element, state, context) => [{ term: functionTerm(CONS, [element, state]), context }],
  };
  const { term, context } = finalState(source, chain, start);
  return { term: functionTerm(SET, [term]), context };
}

function foldChain(steps: NodeOf<"steps">): Chain {
  const [source, start, body] = operands(steps);
  return {
    role: "state",
    source,
    start: (scope) => cases(start, scope),
    step: (element, state, context) => cases(body, context.entering(steps.binder, tupleTerm([element, state]))),
  };
}

function finalState(node: Node, chain: Chain, context: Context): Valued {
  const [size, term] = [fresh("N"), fresh("S")];
  return {
    term,
    context: context.and(positionsOf(chain, context).size(size), statesOf(node, chain, context)([size, term])),
  };
}

function statesOf(node: Node, chain: Chain, context: Context): Atoms {
  const { builder } = context;
  context.graph.encodings.add("chain of states");
  const { role, source } = chain;
  return auxiliary(node, context, {
    role,
    width: 2,
    recursive: node.op === "steps",
    define(scope, states) {
      for (const first of chain.start(scope)) builder.define(states([valueTerm(0), first.term]), first.context.body);
      const [position, element, state] = [fresh("I"), fresh("X"), fresh("S")];
      const next = arithmetic("add", position, valueTerm(1));
      const before = scope.and(states([position, state]), positionsOf(chain, scope).at(position, element));
      if (!source.known) builder.define(states([next, state]), including(source, element, false, before).body);
      for (const after of chain.step(
        element,
        state,
        source.known ? before : including(source, element, true, before),
      )) {
        builder.define(states([next, after.term]), after.context.body);
      }
    },
  });
}

interface Positions {
  at(position: Term, element: Term): Atom;
  size(count: Term): Atom;
}

export function positionsOf(
  { source, descending = false }: Pick<Chain, "source" | "descending">,
  context: Context,
): Positions {
  const { translation } = context;
  const inputs = source.free.length;
  const key = `${source.id} ${descending}`;
  if (!translation.predicates.has(`position ${key}`)) {
    const elementsAt = candidatesOf(source, translation);
    const elementAt = (row: Row): Row[] => {
      const [elements, position] = [elementsAt(row.slice(0, inputs)), at(row, inputs) as number];
      return position < elements.length ? [[at(elements, descending ? -1 - position : position)]] : [];
    };
    translation.predicates
      .set(`position ${key}`, {
        name: "position",
        arity: inputs + 2,
        table: { inputs: inputs + 1, outputs: elementAt },
      })
      .set(`size ${key}`, {
        name: "size",
        arity: inputs + 1,
        table: { inputs, outputs: (row) => [[elementsAt(row).length]] },
      });
  }
  const named = (name: string): Predicate => defined(translation.predicates.get(`${name} ${key}`));
  const args = context.termsOf(source.free);
  return {
    at: (position, element) => atom(named("position"), [...args, position, element]),
    size: (count) => atom(named("size"), [...args, count]),
  };
}

/** What the set may hold, ascending, for each value of its free variables. */
function candidatesOf(set: Node, translation: Translation): (row: Row) => readonly Value[] {
  const { builder, graph } = translation;
  const scope = scopeOf(set.free, [], translation);
  const found = set.known ? [] : members(set, scope);
  if (set.known || !found.every(({ context }) => builder.isClosed(context.body))) {
    const compute = interpreter(
      knownSuperset(set, translation),
      set.free.map((binder) => graph.variable(binder)),
      graph.calls,
    );
    return (row) => (compute(row) as SetValue | undefined)?.elements ?? [];
  }
  const groups = new ValueMap<Value[]>();
  for (const { term, context } of found) {
    builder.candidates.forEach([...scope.termsOf(set.free), term], context.body, (row) =>
      remember(groups, tupleOf(row.slice(0, -1)), () => []).push(at(row, -1)),
    );
  }
  const sorted = new ValueMap<readonly Value[]>();
  return (row) => remember(sorted, tupleOf(row), () => setOf(groups.get(tupleOf(row)) ?? []).elements);
}

/** For a set whose candidates are still being derived, as inside a recursion. */
function knownSuperset(set: Node, translation: Translation): Node {
  const { graph } = translation;
  if (set.known) return set;
  const above = (part: Node): Node => knownSuperset(part, translation);
  if (set.op === "union") return graph.union(set.args.map(above));
  if (set.op === "gather" && asFilter(set as NodeOf<"gather">)) return above(set.binder.source);
  if (set.op === "read" && set.lazy && set.declaration.range.free.length === 0) return above(set.declaration.range);
  throw new Decline("a fold goes over a set whose candidates depend on its result");
}
