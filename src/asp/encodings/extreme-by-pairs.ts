import type { Node } from "../../graph/node.js";
import { at } from "../../support/invariant.js";
import type { Context, Valued } from "../emit/context.js";
import { comparison } from "../rules/rules.js";
import { fresh } from "../rules/terms.js";

// An extreme is the member that no other beats. This is quadratic, but it needs no list of the candidates, and adds
// none to them. So it is the one that serves in a recursion.
// This model gets these rules where its statement is no circuit.
//
//     s :: subset of {1..3}. top n := if n = 0 then 0 else max (union s {top (n - 1)}). k :: element of {0..2}.
//     top k = 2.
//
//     beaten((N,),X) :- domain_top(N), N != 0, member((N,),X), member((N,),Y), Y > X.
//     inter_top(N,Max) :- domain_top(N), N != 0, member((N,),Max), not beaten((N,),Max).

export function extremeByPairs(extreme: Node, context: Context): Valued {
  const { auxiliary, builder, draft, including, noteOrdering, overApproximation } = context.emitter;
  draft.encodings.add("extreme by pairs");
  noteOrdering([extreme], context);
  const set = at(extreme.args, 0);
  const beaten = auxiliary(extreme, context, {
    role: "beaten",
    width: 1,
    define(scope, own) {
      const [loser, winner] = [fresh("X"), fresh("Y")];
      const possible = scope.and(...overApproximation(including(set, loser, true, scope).since(scope), extreme));
      const beats = comparison(winner, extreme.op === "min" ? "<" : ">", loser);
      builder.define(own([loser]), including(set, winner, true, possible).and(beats).body);
    },
  });
  const term = context.variableFor(extreme, extreme.op);
  return { term, context: including(set, term, true, context).and(beaten([term], true)) };
}
