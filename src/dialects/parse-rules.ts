import type { ActionDict, Node } from "ohm-js";
import { itemsOf, numberOf, optional, placeOf, tree, trees } from "../front/syntax/reader.js";
import type { Lexicon } from "../front/syntax/tokens.js";
import { zip } from "../support/collections.js";
import { at } from "../support/invariant.js";
import { reject } from "../support/report/diagnostic.js";
import type { Place } from "../support/report/source.js";
import { spanning } from "../support/report/source.js";
import { builtin } from "./builtins.js";
import {
  type Aggregate,
  atom,
  comparison,
  EACH_INSTANCE,
  type Element,
  type Literal,
  mirrored,
  type Part,
  type Rule,
} from "./rules.js";
import { ruleStatement, type Statement } from "./statements.js";
import { fresh, number, operation, symbol, type Term, variable } from "./terms.js";

export const LEXICON: Lexicon = { comment: /%.*/, reserved: ["not"], ifTooLong: "split it into several files" };

const RELATIONS: Readonly<Record<string, string>> = { "<>": "!=", "≠": "!=", "==": "=", "≤": "<=", "≥": ">=" };
const AGGREGATES = ["#count", "#sum", "#times", "#min", "#max"];

export const argumentsIn = (option: Node): Term[] => optional<Term[]>(option) ?? [];
export const statementsIn = (...nodes: Node[]): Statement[] => nodes.flatMap((node) => trees<Statement[]>(node).flat());

export function ruleAt(node: Node, head: readonly Literal[], body: readonly Literal[], restores = false): Statement[] {
  return [ruleStatement({ head, body, restores, place: placeOf(node) })];
}

function tuple(name: string, args: readonly (Term | undefined)[], place: Place): Part {
  return { kind: "tuple", name, args: args.map((arg) => arg ?? number(1, place)), place };
}

/** A bound without a relation, as in `1 {…} 2`, is inclusive. */
function boundsOf(lower: Node, lowerRelation: Node, upperRelation: Node, upper: Node): Part[] {
  const side = (term: Node, relation: Node, turned: (name: string) => string): Part[] =>
    trees<Term>(term).map((limit) => ({
      kind: "bound",
      name: turned(relationIn(relation)),
      args: [limit],
      place: limit.place,
    }));
  return [...side(lower, lowerRelation, mirrored), ...side(upper, upperRelation, (name) => name)];
}

const relationIn = (node: Node): string =>
  node.isIteration() ? (node.numChildren > 0 ? relationIn(node.child(0)) : "<=") : tree(node);

function chain(first: Node, operators: Node, rest: Node): Term {
  return zip(itemsOf(operators), trees<Term>(rest)).reduce(
    (left, [operator, right]) => operation(operator.sourceString, [left, right], spanning(left.place, right.place)),
    tree<Term>(first),
  );
}

function negatable(not: Node, literal: Node): Literal {
  return { ...tree<Literal>(literal), negated: not.numChildren > 0 };
}

export const ruleActions: ActionDict<unknown> = {
  Program: (statements) => statementsIn(statements),
  Directive_maxint(_maxint, _equals, value, _stop): Statement[] {
    return [{ kind: "constant", name: "#maxint", value: tree(value), place: placeOf(this) }];
  },
  Directive_constant(_const, name, _equals, value, _stop): Statement[] {
    return [{ kind: "constant", name: name.sourceString, value: tree(value), place: placeOf(this) }];
  },

  Rule_derivation(head, _if, body, _stop) {
    return ruleAt(this, tree(head), optional(body) ?? []);
  },
  Rule_constraint(_if, body, _stop) {
    return ruleAt(this, [], tree(body));
  },
  Rule_weak(_if, body, _stop, penalty) {
    return ruleAt(this, [optional(penalty) ?? tuple(EACH_INSTANCE, [undefined, undefined], placeOf(this))], tree(body));
  },
  Rule_objective(sense, _open, elements, _close, _stop) {
    return trees<Element>(elements).flatMap(({ head, condition }) => {
      const { args, place } = head;
      const weight = at(args, 0);
      const signed = sense.sourceString === "#maximize" ? operation("negate", [weight], place) : weight;
      return ruleAt(this, [{ ...head, args: args.with(0, signed) }], condition);
    });
  },
  Penalty_instance(_open, weight, _colon, level, _close) {
    return tuple(EACH_INSTANCE, [optional(weight), optional(level)], placeOf(this));
  },
  Penalty_tuple: (_open, price, _close) => tree(price),
  Price(weight, _at, level, _commas, terms) {
    const place = placeOf(this);
    return tuple("", [tree(weight), optional(level) ?? number(0, place), ...trees<Term>(terms)], place);
  },
  Priced: (price, condition): Element => ({ head: tree(price), condition: optional(condition) ?? [] }),

  Head_disjunction: (atoms): Rule["head"] => trees(atoms),
  Head_choice(lower, lowerRelation, _open, options, _close, upperRelation, upper): Rule["head"] {
    const bounds = boundsOf(lower, lowerRelation, upperRelation, upper);
    return [{ kind: "aggregate", name: "", elements: trees(options), bounds, place: placeOf(this) }];
  },
  Option: (head, condition): Element => ({ head: tree(head), condition: optional(condition) ?? [] }),

  Body: (literals) => trees(literals),
  Literal: negatable,
  Premise: negatable,
  Simple_prefixComparison(relation, _open, left, _comma, right, _close) {
    return comparison(tree(left), tree(relation), tree(right), placeOf(this));
  },
  Simple_prefixArithmetic(operator, _open, left, _comma, right, _secondComma, result, _close) {
    const place = placeOf(this);
    return comparison(tree(result), "=", operation(operator.sourceString, [tree(left), tree(right)], place), place);
  },
  Simple_comparison(left, relation, right) {
    return comparison(tree(left), tree(relation), tree(right), placeOf(this));
  },
  Atom(minus, name, args) {
    return atom(`${minus.numChildren > 0 ? "-" : ""}${name.sourceString}`, argumentsIn(args), placeOf(this));
  },
  Builtin(name, args) {
    return builtin(name.sourceString, tree(args), placeOf(this));
  },
  Arguments: (_open, terms, _close) => trees(terms),

  Aggregate(lower, lowerRelation, { sourceString: name }, _open, elements, _close, upperRelation, upper): Aggregate {
    const place = placeOf(this);
    if (!AGGREGATES.includes(name))
      reject(`there is no aggregate \`${name}\``, place, { hint: `there are ${AGGREGATES.join(", ")}` });
    const bounds = boundsOf(lower, lowerRelation, upperRelation, upper);
    return { kind: "aggregate", name, elements: trees(elements), bounds, place };
  },
  Element(terms, condition): Element {
    return { head: tuple("", trees(terms), placeOf(terms)), condition: optional(condition) ?? [] };
  },
  Condition: (_colon, premises) => trees(premises),

  Term_computed: chain,
  Sum: chain,
  Product: chain,
  Factor_bracketed: (_open, term, _close) => tree(term),
  Symbol(name, args) {
    return symbol(name.sourceString, argumentsIn(args), placeOf(this));
  },
  variable_named(_first, _rest) {
    return variable(this.sourceString, placeOf(this));
  },
  variable_anonymous(_underscore) {
    return fresh(placeOf(this));
  },
  numeral(minus, digits) {
    return number((minus.numChildren > 0 ? -1 : 1) * numberOf(digits), placeOf(this));
  },
  string(_open, _characters, _close): Term {
    const text = this.sourceString.replace(/\\["\\]?/g, (sequence) => (sequence.length > 1 ? sequence : "\\\\"));
    return { kind: "string", text, place: placeOf(this) };
  },
  maxint(_word) {
    return symbol("#maxint", [], placeOf(this));
  },
  relation: ({ sourceString }) => RELATIONS[sourceString] ?? sourceString,
};
