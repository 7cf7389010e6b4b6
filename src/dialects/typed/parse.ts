import { itemsOf, optional, placeOf, reader, tree, trees } from "../../front/syntax/reader.js";
import { typedRecipe } from "../../generated/dialects.js";
import { reject } from "../../support/report/diagnostic.js";
import { complexActions } from "../parse-dlv.js";
import { LEXICON, statementsIn } from "../parse-rules.js";
import { type Statement, statementsOf, type Type } from "../statements.js";
import { symbol, variable } from "../terms.js";

export const readTyped = reader(
  typedRecipe,
  {
    ...complexActions,
    Program: (declarations, _prog, statements) => statementsIn(declarations, statements),
    Declaration_unit: (_unit, _name, _stop) => [],
    Declaration_types: (_type, definitions, _stop) => trees(definitions),
    Declaration_functions: (_func, names, _colon, domain, result, _stop) =>
      itemsOf(names).map((name): Statement => {
        const place = placeOf(name);
        return {
          kind: "function",
          shape: symbol(name.sourceString, optional(domain) ?? [], place),
          result: tree(result),
          place,
        };
      }),
    Declaration_predicates: (_pred, shapes, _stop) =>
      trees<Type>(shapes).map((shape): Statement => {
        if (shape.kind !== "symbol" || shape.name.startsWith("#")) reject("a predicate needs a name", shape.place);
        return { kind: "predicate", shape, place: shape.place };
      }),
    Declaration_equation(call, _equals, value, _stop): Statement[] {
      return [{ kind: "equation", call: tree(call), value: tree(value), place: placeOf(this) }];
    },
    TypeDefinition(type, _arrow, constructors): Statement {
      return {
        kind: "type",
        type: tree(type),
        constructors: constructors.children.flatMap(trees<Type>),
        place: placeOf(type),
      };
    },
    Domain: (types, _arrow) => trees(types),
    Type_applied(name, _open, args, _close): Type {
      // The paper writes both `#nat` and `#int` for the integers from 0.
      return symbol(name.sourceString.replace(/^#nat$/, "#int"), args.children.flatMap(trees<Type>), placeOf(this));
    },
    typeVariable(_quote, _first, _rest): Type {
      return variable(this.sourceString, placeOf(this));
    },
    Statement_with: (_with, uses, _colon, rule) =>
      statementsOf(tree(rule), "rule").map((statement): Statement => ({ ...statement, uses: trees(uses) })),
  },
  LEXICON,
);
