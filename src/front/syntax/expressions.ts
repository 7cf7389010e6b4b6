import type { ActionDict, Node } from "ohm-js";
import { at } from "../../support/invariant.js";
import { reject } from "../../support/report/diagnostic.js";
import { spanning } from "../../support/report/source.js";
import { nameOf, numberOf, placeOf, tree, trees } from "./reader.js";
import type { Arm, Definition, Expr, Literal, Operator, Pattern, Qualifier } from "./tree.js";

function binary(operator: Node, left: Expr, right: Expr): Expr {
  const text = operator.sourceString === "!=" ? "~=" : operator.sourceString;
  return { kind: "binary", operator: text as Operator, left, right, place: spanning(left.place, right.place) };
}

function leftAssociative(first: Node, operators: Node, rest: Node): Expr {
  return trees<Expr>(rest).reduce((left, right, i) => binary(operators.child(i), left, right), tree<Expr>(first));
}

function rightAssociative(first: Node, operators: Node, rest: Node): Expr {
  const operands = [tree<Expr>(first), ...trees<Expr>(rest)];
  return operands.reduceRight((right, left, i) => binary(operators.child(i), left, right));
}

function nonAssociative(first: Node, operators: Node, rest: Node): Expr {
  if (rest.numChildren > 1) {
    const [one, other] = operators.children.map(({ sourceString }) => sourceString);
    reject(`\`${one}\` and \`${other}\` do not chain`, placeOf(operators.child(1)), {
      hint: `join the two with \`&\`: a ${one} b & b ${other} c`,
    });
  }
  return leftAssociative(first, operators, rest);
}

function negation(this: Node, _tilde: Node, operand: Node): Expr {
  return { kind: "not", operand: tree(operand), place: placeOf(this) };
}

export const expressionActions: ActionDict<unknown> = {
  Expr_atom: (atom, _end): Expr => tree(atom),
  Equivalence: nonAssociative,
  Implication: rightAssociative,
  Disjunction: leftAssociative,
  Conjunction: leftAssociative,
  Negation_not: negation,
  Comparison: nonAssociative,
  Infix(first, _open, callees, _close, rest): Expr {
    return trees<Expr>(rest).reduce(
      (left, right, i): Expr => ({
        kind: "apply",
        callee: tree(callees.child(i)),
        args: [left, right],
        place: spanning(left.place, right.place),
      }),
      tree<Expr>(first),
    );
  },
  Append: rightAssociative,
  Sum: leftAssociative,
  Product: leftAssociative,

  Operand_not: negation,
  Operand_negate(_minus, operand): Expr {
    return { kind: "negate", operand: tree(operand), place: placeOf(this) };
  },
  Operand_apply(atoms, lambda): Expr {
    const parts = [...trees<Expr>(atoms), ...trees<Expr>(lambda)];
    const callee = at(parts, 0);
    if (parts.length === 1) return callee;
    return { kind: "apply", callee, args: parts.slice(1), place: spanning(callee.place, at(parts, -1).place) };
  },
  Operand_let(_let, definitions, _semicolon, _in, body): Expr {
    return { kind: "let", definitions: trees(definitions), body: tree(body), place: placeOf(this) };
  },
  Operand_if(ifs, conditions, _thens, consequents, _elses, last): Expr {
    return trees<Expr>(conditions).reduceRight((alternative, condition, i): Expr => {
      const place = spanning(placeOf(ifs.child(i)), alternative.place);
      return { kind: "if", condition, consequent: tree(consequents.child(i)), alternative, place };
    }, tree<Expr>(last));
  },
  Operand_case(_case, subject, _of, arms, _semicolon): Expr {
    return { kind: "case", subject: tree(subject), arms: trees(arms), place: placeOf(this) };
  },
  Lambda(_backslash, parameters, _arrow, body): Expr {
    return { kind: "lambda", parameters: trees(parameters), body: tree(body), place: placeOf(this) };
  },
  Arm(pattern, _arrow, body): Arm {
    return { pattern: tree(pattern), body: tree(body) };
  },

  Definition(head, body): Definition {
    const [pattern, ...parameters] = tree<[Pattern, ...Pattern[]]>(head);
    const place = placeOf(this);
    const value: Expr = parameters.length > 0 ? { kind: "lambda", parameters, body: tree(body), place } : tree(body);
    return { kind: "definition", pattern, value, place };
  },
  Defined_name: (name, parameters, _assign): Pattern[] => [namePattern(name), ...trees<Pattern>(parameters)],
  Defined_pattern: (pattern, _assign): Pattern[] => [tree(pattern)],

  Atom_name: (name): Expr => ({ kind: "name", name: nameOf(name), place: placeOf(name) }),
  Atom_capital: (name): Expr => ({ kind: "capital", name: nameOf(name), place: placeOf(name) }),
  Atom_literal: (literal): Expr => ({ kind: "literal", value: tree(literal), place: placeOf(literal) }),
  Atom_tuple(_open, inside, _close): Expr {
    const items = trees<Expr>(inside);
    return items.length === 1
      ? { ...at(items, 0), place: placeOf(this) }
      : { kind: "tuple", items, place: placeOf(this) };
  },
  Atom_set(_open, items, _close): Expr {
    return { kind: "set", items: trees(items), place: placeOf(this) };
  },
  Atom_range(_open, low, _dots, high, _close): Expr {
    return { kind: "range", low: tree(low), high: tree(high), place: placeOf(this) };
  },
  Atom_comprehension(_open, items, _bars, qualifiers, _close): Expr {
    return { kind: "comprehension", items: trees(items), qualifiers: trees(qualifiers), place: placeOf(this) };
  },
  Atom_list(_open, items, _close): Expr {
    return { kind: "list", items: trees(items), place: placeOf(this) };
  },
  Atom_prepend(_open, items, _comma, _dots, rest, _close): Expr {
    return { kind: "list", items: trees(items), rest: tree(rest), place: placeOf(this) };
  },
  Atom_listComprehension(_open, items, _bars, qualifiers, _close): Expr {
    return { kind: "listComprehension", items: trees(items), qualifiers: trees(qualifiers), place: placeOf(this) };
  },
  Atom_listRange(_open, low, _dots, high, _close): Expr {
    return { kind: "listRange", low: tree(low), high: tree(high), place: placeOf(this) };
  },

  Qualifier_generator: (pattern, _arrow, set): Qualifier => ({
    kind: "generator",
    pattern: tree(pattern),
    value: tree(set),
  }),
  Qualifier_binding: (pattern, _assign, value): Qualifier => ({
    kind: "binding",
    pattern: tree(pattern),
    value: tree(value),
  }),
  Qualifier_guard: (value): Qualifier => ({ kind: "guard", value: tree(value) }),

  Pattern_applied(name, items): Pattern {
    return { kind: "constructor", name: nameOf(name), items: trees(items), place: placeOf(this) };
  },
  PatternAtom_name: namePattern,
  PatternAtom_literal: (literal): Pattern => ({ kind: "literal", value: tree(literal), place: placeOf(literal) }),
  PatternAtom_negative(_minus, numeral): Pattern {
    return { kind: "literal", value: 0 - numberOf(numeral), place: placeOf(this) };
  },
  PatternAtom_capital: (name): Pattern => ({
    kind: "constructor",
    name: nameOf(name),
    items: [],
    place: placeOf(name),
  }),
  PatternAtom_tuple(_open, inside, _close): Pattern {
    const items = trees<Pattern>(inside);
    return items.length === 1 ? at(items, 0) : { kind: "tuple", items, place: placeOf(this) };
  },
  PatternAtom_list(_open, items, _close): Pattern {
    return { kind: "list", items: trees(items), place: placeOf(this) };
  },
  PatternAtom_prepend(_open, items, _comma, _dots, rest, _close): Pattern {
    return { kind: "list", items: trees(items), rest: tree(rest), place: placeOf(this) };
  },

  numeral(_digits): Literal {
    return numberOf(this);
  },
  boolean: (word): Literal => word.sourceString === "true",
  string(_open, _characters, _close): Literal {
    return JSON.parse(this.sourceString.replace(/\p{Cc}/gu, (control) => JSON.stringify(control).slice(1, -1)));
  },
};

function namePattern(name: Node): Pattern {
  const place = placeOf(name);
  return name.sourceString === "_" ? { kind: "wildcard", place } : { kind: "name", name: nameOf(name), place };
}
