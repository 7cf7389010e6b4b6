import type { Node } from "../../graph/node.js";
import { at } from "../../support/invariant.js";
import type { Context } from "../emit/context.js";
import { valueTerm } from "../rules/terms.js";

// A table has fewer keys than a wide integer has values, so each key is compared with the digits.
//
//     given fee : Int -> Int. x :: element of {0..2000000}. minimize fee x.
//
//     #minimize { Fee@1 : known_set_2(X), holds(X), fee(X,Fee) }.

/** A context that decides the key of the look-up, if the plan has it searched for. */
export function withKeySearched(lookUp: Node, context: Context): Context {
  const { draft, each, nodes, test } = context.emitter;
  const [search, key] = [nodes.keysOf(lookUp), at(lookUp.args, 1)];
  if (!search || context.decides(key)) return context;
  draft.encodings.add("look-up by keys");
  const [inside] = each(search.binder, context);
  if (!inside) return context.impossible().knowing(key, valueTerm(0));
  return context.leaving(test(search.matches, true, inside)).knowing(key, at(inside.termsOf([search.binder]), 0));
}
