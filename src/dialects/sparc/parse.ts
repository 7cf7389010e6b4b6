import type { Node } from "ohm-js";
import { itemsOf, optional, placeOf, reader, tree, trees } from "../../front/syntax/reader.js";
import { sparcRecipe } from "../../generated/dialects.js";
import { zip } from "../../support/collections.js";
import { spanning } from "../../support/report/source.js";
import { LEXICON, ruleActions, ruleAt, statementsIn } from "../parse-rules.js";
import { comparison, type Part } from "../rules.js";
import type { Field, SortExpression, Statement, Test } from "../statements.js";
import { symbol, type Term } from "../terms.js";

function combined(first: Node, operators: Node, rest: Node): SortExpression {
  return zip(itemsOf(operators), trees<SortExpression>(rest)).reduce(
    (left, [{ sourceString }, right]): SortExpression => {
      const kind = sourceString === "+" || sourceString === "-" ? sourceString : "*";
      return { kind, left, right, place: spanning(left.place, right.place) };
    },
    tree<SortExpression>(first),
  );
}

const constant = (name: Node): Term => symbol(name.sourceString, [], placeOf(name));
const named = (name: Node): SortExpression => ({ kind: "named", name: name.sourceString, place: placeOf(name) });

function listed(this: Node, _open: Node, terms: Node, _close: Node): SortExpression {
  return { kind: "listed", terms: trees(terms), place: placeOf(this) };
}

export const readSparc = reader(
  sparcRecipe,
  {
    ...ruleActions,
    Program(directives, sorts, predicates, _rules, rules, display): Statement[] {
      const shown = display.children.map(
        (section): Statement => ({ kind: "display", atoms: tree(section), place: placeOf(section) }),
      );
      return [...statementsIn(directives, sorts, predicates, rules), ...shown];
    },
    Section: (_title, items) => trees(items),

    SortDefinition(name, _equals, sort, _stop): Statement {
      return { kind: "sort", name: name.sourceString, sort: tree(sort), place: placeOf(name) };
    },
    Union: combined,
    Intersection: combined,
    Sort_range(low, _dots, high): SortExpression {
      return { kind: "range", low: tree(low), high: tree(high), place: placeOf(this) };
    },
    Sort_concatenation(pieces): SortExpression {
      return { kind: "concatenation", pieces: trees(pieces), place: placeOf(this) };
    },
    Sort_named: named,
    Sort_listed: listed,
    Sort_record(name, _open, fields, _close, _colon, test): SortExpression {
      return {
        kind: "record",
        name: name.sourceString,
        fields: trees(fields),
        test: optional(test),
        place: placeOf(this),
      };
    },
    Sort_bracketed: (_open, sort, _close) => tree(sort),
    Bound: (bound) => (bound.ctorName === "name" ? constant(bound) : tree(bound)),
    Piece_sort: (_open, sort, _close) => tree(sort),
    Piece_listed: listed,
    Field_sort: (name, _open, variable, _close): Field => ({ sort: named(name), variable: optional(variable) }),
    Field_term: (term): Field => ({ sort: { kind: "listed", terms: [tree(term)], place: placeOf(term) } }),
    Either: (tests): Test => ({ kind: "or", tests: trees(tests) }),
    Both: (tests): Test => ({ kind: "and", tests: trees(tests) }),
    Test_comparison(left, relation, right): Test {
      return comparison(tree(left), tree(relation), tree(right), placeOf(this));
    },
    Test_bracketed: (not, _open, test, _close): Test =>
      not.numChildren > 0 ? { kind: "not", tests: [tree(test)] } : tree(test),

    Declaration(name, _open, sorts, _close, _stop): Statement {
      const place = placeOf(name);
      return { kind: "predicate", shape: symbol(name.sourceString, itemsOf(sorts).map(constant), place), place };
    },
    Rule_restoring(_label, head, _restores, body, _stop) {
      return ruleAt(this, optional(head) ?? [], tree(body), true);
    },
    Displayed: (atom, _stop): Part => tree(atom),
  },
  LEXICON,
);
