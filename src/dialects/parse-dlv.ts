import type { ActionDict } from "ohm-js";
import { numberOf, optional, placeOf, reader, tree, trees } from "../front/syntax/reader.js";
import { templatesRecipe } from "../generated/dialects.js";
import { reject } from "../support/report/diagnostic.js";
import { call } from "./builtins.js";
import { argumentsIn, LEXICON, ruleActions, statementsIn } from "./parse-rules.js";
import type { Actual, Part } from "./rules.js";
import { type Statement, statementsOf } from "./statements.js";
import { listOf, type Term } from "./terms.js";

export const complexActions: ActionDict<unknown> = {
  ...ruleActions,
  Directive_library: (_include, _library, _stop) => [],
  Query(literals, _mark): Statement[] {
    return [{ kind: "query", body: trees(literals), place: placeOf(literals) }];
  },
  Factor_list(_open, items, _bar, tail, _close) {
    return listOf(trees(items), placeOf(this), optional(tail));
  },
  Factor_set(_open, items, _close): Term {
    return { kind: "set", name: "{…}", args: trees(items), place: placeOf(this) };
  },
  Factor_call(name, args) {
    return call(name.sourceString, tree(args), placeOf(this));
  },
};

const templateActions: ActionDict<unknown> = {
  Template(_hash, _template, name, _open, formals, _close, arity, _stop, globals, _begin, rules, _end): Statement[] {
    const declared = trees<[string, number]>(formals);
    if (new Map(declared).size < declared.length) reject("two formal predicates have one name", placeOf(formals));
    return [
      {
        kind: "template",
        name: name.sourceString,
        formals: new Map(declared),
        arity: tree(arity),
        globals: optional(globals) ?? [],
        rules: statementsOf(statementsIn(rules), "rule").map(({ rule }) => rule),
        place: placeOf(name),
      },
    ];
  },
  Formal: (name, arity) => [name.sourceString, tree(arity)],
  Arity: (_open, numeral, _close) => numberOf(numeral),
  Globals: (_global, names) => names.asIteration().children.map(({ sourceString }) => sourceString),
  Simple_template(name, _open, actuals, _close, args): Part {
    const place = placeOf(this);
    return { kind: "template", name: name.sourceString, actuals: trees(actuals), args: argumentsIn(args), place };
  },
  Actual(name, _open, slots, _close): Actual {
    return { name: tree(name), slots: slots.children.flatMap(trees<Term>), place: placeOf(this) };
  },
  Slot: (slot) => (slot.isTerminal() ? slot.sourceString : tree(slot)),
  predicate: (minus, name) => `${minus.numChildren > 0 ? "-" : ""}${name.sourceString}`,
};

/** For `.dlv` and `.dlt` alike. */
export const readDlv = reader(templatesRecipe, { ...complexActions, ...templateActions }, LEXICON);
