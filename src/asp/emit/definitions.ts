import type { Definition } from "../../graph/analyse/facts.js";
import type { Declaration, Recursion } from "../../graph/node.js";
import { at } from "../../support/invariant.js";
import { defineCalls, defineResults, insideCall } from "../encodings/recursion.js";
import { atom, type Binding } from "../rules/rules.js";
import type { Context } from "./context.js";
import { each, element, members } from "./members.js";

/** The rules for an unknown's choice or keys, or for a recursion's calls or results. */
export function emitDefinition(definition: Definition, root: Context): void {
  const { builder, emitter } = root;
  const inside = (caller: Recursion | undefined): Context => (caller ? insideCall(caller, emitter) : root);
  switch (definition.kind) {
    case "choice":
      declare(definition.declaration, root);
      break;
    case "keys": {
      const { domain } = emitter.draft.representationOf(definition.unknown);
      for (const { term, context } of members(definition.keys, inside(definition.caller), "K"))
        builder.define(atom(domain, [term]), context.body);
      break;
    }
    case "calls":
      for (const key of members(definition.keys, inside(definition.caller)))
        defineCalls(definition.callee, key, definition.caller);
      break;
    case "results":
      defineResults(definition.recursion, definition.succeeds, emitter);
  }
}

function declare({ unknown, key, range }: Declaration, root: Context): void {
  const { draft } = root.emitter;
  const options = (outer: Context): Binding => {
    const { term, context } = element(range, outer, "V");
    return { term, body: context.since(outer) };
  };
  for (const keys of each(key, root)) {
    const term = at(keys.termsOf([key]), 0);
    if (unknown.domain) draft.builder.define(atom(draft.representationOf(unknown).domain, [term]), keys.body);
    draft.declare(unknown, { term, body: keys.body }, () => options(keys.insideAggregate()));
  }
  if (unknown.permutation) draft.requireOnto(unknown, options(root));
}
