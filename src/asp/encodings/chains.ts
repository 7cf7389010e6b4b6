import { CONS, EMPTY_LIST, SET } from "../../core/value.js";
import { type Node, type NodeOf, operands } from "../../graph/node.js";
import type { Context, Valued } from "../emit/context.js";
import type { Atoms } from "../emit/emitter.js";
import { arithmetic, fresh, functionTerm, shifted, type Term, tupleTerm, valueTerm } from "../rules/terms.js";
import { type Positions, positionsOf } from "./positions.js";

// A fold over an unknown set walks the set's candidates in order, with a state for each position. So does a sparse
// sum whose value is needed, and a set that is needed as one term.
// This model gets these rules where its statement is no circuit.
//
//     s :: subset of {10, 20}. x :: element of {1..9}. x = fold s 1 \n e -> n * 2.
//
//     state(0,1).
//     state(I+1,S) :- state(I,S), position(I,X), not s(X).
//     state(I+1,S*2) :- state(I,S), position(I,X), s(X).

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
    positions(chain, start).at(position, element),
  );
  return {
    term: tupleTerm([element, state]),
    context: chain.source.known ? context : context.emitter.including(chain.source, element, true, context),
  };
}

export function sumValue(node: Node, context: Context): Valued {
  const [source, body] = operands(node);
  const terms = (element: Term, inner: Context): Valued[] =>
    node.op === "sum"
      ? inner.emitter.cases(body, inner.entering(node.binder, element))
      : [{ term: valueTerm(1), context: inner }];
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
    start: (scope) => scope.emitter.cases(start, scope),
    step: (element, state, context) =>
      context.emitter.cases(body, context.entering(steps.binder, tupleTerm([element, state]))),
  };
}

const positions = ({ source, descending = false }: Chain, context: Context): Positions =>
  positionsOf(source, descending, context);

function finalState(node: Node, chain: Chain, context: Context): Valued {
  const [size, term] = [fresh("N"), fresh("S")];
  return {
    term,
    context: context.and(positions(chain, context).size(size), statesOf(node, chain, context)([size, term])),
  };
}

function statesOf(node: Node, chain: Chain, context: Context): Atoms {
  const { auxiliary, builder, draft, including } = context.emitter;
  draft.encodings.add("chain of states");
  const { role, source } = chain;
  return auxiliary(node, context, {
    role,
    width: 2,
    isRecursive: node.op === "steps",
    define(scope, states) {
      for (const first of chain.start(scope)) builder.define(states([valueTerm(0), first.term]), first.context.body);
      const [position, element, state] = [fresh("I"), fresh("X"), fresh("S")];
      const next = shifted(position, 1);
      const before = scope.and(states([position, state]), positions(chain, scope).at(position, element));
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
