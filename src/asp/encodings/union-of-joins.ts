import type { Guard } from "../../graph/guards.js";
import type { Context } from "../emit/context.js";

// A known disjunction of equations is a predicate with a join for each. As a table, it would take a look at every
// combination of its variables.
//
//     roads := {(1, 2), (2, 3)}. s :: subset of {1..3}. ! {1..3} \v -> ! roads \(a, b) -> a = v | b = v => member s v.
//
//     matches(A,(A,X)) :- A = 1..3, roads(A,X).
//     matches(B,(X,B)) :- B = 1..3, roads(X,B).
//     :- V = 1..3, roads(X,X2), matches(V,(X,X2)), not s(V).

export function unionOfJoins({ node, holds }: Guard, alternatives: readonly Guard[], context: Context): Context {
  const { auxiliary, builder, draft, knownTest } = context.emitter;
  draft.encodings.add("union of joins");
  const atoms = auxiliary(node, context, {
    role: holds ? "matches" : "differs",
    width: 0,
    define(scope, own) {
      for (const way of alternatives) builder.define(own([]), knownTest(way.node, way.holds, scope).body);
    },
  });
  return context.and(atoms([]));
}
