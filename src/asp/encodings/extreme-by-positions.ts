import type { Node } from "../../graph/node.js";
import { at } from "../../support/invariant.js";
import type { Context, Valued } from "../emit/context.js";
import { comparison } from "../rules/rules.js";
import { fresh, shifted, valueTerm } from "../rules/terms.js";
import { positionsOf } from "./positions.js";

// Order literals over the positions of a set's candidates serve any type, and values however far apart.
//
//     s :: subset of {"a", "b", "c"}. x :: element of {"a", "b"}. x = max (union {"a"} s).
//
//     reaches_position(I) :- size(N), I = 0..N-1, position(I,X), member(X).
//     reaches_position(I-1) :- reaches_position(I), I > 0.
//     value(Max) :- reaches_position(I), not reaches_position(I+1), position(I,Max).

export function extremeByPositions(extreme: Node, context: Context): Valued {
  const { auxiliary, builder, draft, including } = context.emitter;
  draft.encodings.add("extreme by positions");
  const [source, descending] = [at(extreme.args, 0), extreme.op === "min"];
  const reaches = auxiliary(extreme, context, {
    role: "reaches_position",
    width: 1,
    define(scope, own) {
      const [position, element, size] = [fresh("I"), fresh("X"), fresh("N")];
      const positions = positionsOf(source, descending, scope);
      const each = scope.and(
        positions.size(size),
        { kind: "range", term: position, low: valueTerm(0), high: shifted(size, -1) },
        positions.at(position, element),
      );
      builder.define(own([position]), including(source, element, true, each).body);
      builder.define(own([shifted(position, -1)]), [
        ...scope.body,
        own([position]),
        comparison(position, ">", valueTerm(0)),
      ]);
    },
  });
  const [last, term] = [fresh("I"), context.variableFor(extreme, extreme.op)];
  const element = positionsOf(source, descending, context).at(last, term);
  return { term, context: context.and(reaches([last]), reaches([shifted(last, 1)], true), element) };
}
