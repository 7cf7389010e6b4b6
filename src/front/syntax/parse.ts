import type { ActionDict, Node } from "ohm-js";
import { fmsRecipe } from "../../generated/grammars.js";
import { at } from "../../support/invariant.js";
import { ModelError, reject } from "../../support/report/diagnostic.js";
import { Problems } from "../../support/report/problems.js";
import type { Place, Source } from "../../support/report/source.js";
import { expressionActions } from "./expressions.js";
import { itemsOf, nameOf, numberOf, optional, placeOf, reader, tree, trees } from "./reader.js";
import { requireShallow } from "./size.js";
import { nextStatement, rejectDecimals } from "./syntax-error.js";
import type { Choice, Definition, Domain, Expr, Pattern, Qualifier, Statement, TypeExpr, Variant } from "./tree.js";

/** What follows `::`. Some forms bring their own domain. */
interface ChoiceForm {
  readonly choice: Choice;
  readonly domain?: Domain;
}

const MAX_ARITY = 100;
const implicit: Domain = { kind: "implicit", arity: 1 };
const elementOf = (range: Node): Choice => ({ kind: "element", range: tree(range) });

function domainOf(
  form: ChoiceForm,
  arity: Node | undefined,
  parameters: Pattern[],
  qualifiers: Qualifier[] | undefined,
  place: Place,
): Domain {
  const family = "f x :: element of S for x <- A.";
  if (arity && form.domain !== implicit) {
    reject("only `function to` and `predicate` take a number of arguments", placeOf(arity), {
      hint: "write `f/2 :: function to S.` or `p/2 :: predicate.`",
    });
  }
  if (form.domain && (parameters.length > 0 || qualifiers)) {
    reject("only `element of`, `subset of` and `proposition` take parameters and `for`", place, {
      hint: `write ${family}`,
    });
  }
  if (arity) {
    const count = numberOf(arity);
    if (count < 1 || count > MAX_ARITY) reject(`an unknown takes from 1 to ${MAX_ARITY} arguments`, placeOf(arity));
    return { kind: "implicit", arity: count };
  }
  if (parameters.length === 0 && !qualifiers) return form.domain ?? { kind: "none" };
  if (parameters.length === 0 || !qualifiers) {
    reject("an unknown with parameters needs `for` to give their values, and `for` needs parameters", place, {
      hint: `write ${family}`,
    });
  }
  return { kind: "family", parameters, qualifiers };
}

const statementActions: ActionDict<unknown> = {
  Model: (statements): Statement[] => trees(statements),

  Statement_import(_import, path, _stop): Statement {
    return { kind: "import", path: tree(path), place: placeOf(this) };
  },
  Statement_alias(_type, _alias, name, parameters, _equals, type, _stop): Statement {
    const head = { name: nameOf(name), parameters: itemsOf(parameters).map(nameOf), place: placeOf(this) };
    return { kind: "alias", ...head, type: tree(type) };
  },
  Statement_type(_type, name, parameters, _equals, variants, _stop): Statement {
    const head = { name: nameOf(name), parameters: itemsOf(parameters).map(nameOf), place: placeOf(this) };
    return { kind: "type", ...head, variants: trees(variants) };
  },
  Statement_given(_given, name, _colon, type, _assign, value, _stop): Statement {
    return { kind: "given", name: nameOf(name), type: tree(type), value: optional<Expr>(value), place: placeOf(this) };
  },
  Statement_show(_show, names, _stop): Statement {
    return { kind: "show", names: itemsOf(names).map(nameOf), place: placeOf(this) };
  },
  Statement_objective(sense, value, _stop): Statement {
    return {
      kind: sense.sourceString === "minimize" ? "minimize" : "maximize",
      value: tree<Expr>(value),
      place: placeOf(this),
    };
  },
  Statement_annotation(name, _colon, type, _stop): Statement {
    return { kind: "annotation", name: nameOf(name), type: tree(type), place: placeOf(this) };
  },
  Statement_unknown(name, _slash, arity, parameters, _colons, choice, qualifiers, _stop): Statement {
    const form = tree<ChoiceForm>(choice);
    const place = placeOf(this);
    const domain = domainOf(form, arity.children[0], trees(parameters), optional(qualifiers), place);
    return { kind: "unknown", name: nameOf(name), domain, choice: form.choice, place };
  },
  Statement_definition(definition, _stop): Statement {
    return { ...tree<Definition>(definition), place: placeOf(this) };
  },
  Statement_constraint(value, _stop): Statement {
    return { kind: "constraint", value: tree(value), place: placeOf(this) };
  },

  Variant: (name, fields): Variant => ({ name: nameOf(name), fields: trees(fields) }),
  Field_named: (_open, name, _colon, type, _close) => ({ name: nameOf(name), type: tree(type) }),
  Field_plain: (type) => ({ type: tree(type) }),

  Choice_element: (_element, _of, range): ChoiceForm => ({ choice: elementOf(range) }),
  Choice_subset: (_subset, _of, range): ChoiceForm => ({ choice: { kind: "subset", range: tree(range) } }),
  Choice_permutation: (_permutation, _of, range): ChoiceForm => ({
    choice: elementOf(range),
    domain: { kind: "positions" },
  }),
  Choice_function: (_function, _from, set, _to, range): ChoiceForm => ({
    choice: elementOf(range),
    domain: { kind: "set", set: tree(set) },
  }),
  Choice_functionTo: (_function, _to, range): ChoiceForm => ({ choice: elementOf(range), domain: implicit }),
  Choice_proposition: (_proposition): ChoiceForm => ({ choice: { kind: "proposition" } }),
  Choice_predicate: (_predicate): ChoiceForm => ({ choice: { kind: "proposition" }, domain: implicit }),
  For: (_for, qualifiers): Qualifier[] => trees(qualifiers),

  Type(from, _arrow, result): TypeExpr {
    const to = optional<TypeExpr>(result);
    return to ? { kind: "function", from: tree(from), to, place: placeOf(this) } : tree(from);
  },
  TypeApplication_applied(name, args): TypeExpr {
    return { kind: "named", name: nameOf(name), args: trees(args), place: placeOf(this) };
  },
  TypeAtom_named: (name): TypeExpr => ({ kind: "named", name: nameOf(name), args: [], place: placeOf(name) }),
  TypeAtom_variable: (name): TypeExpr => ({ kind: "variable", name: nameOf(name), place: placeOf(name) }),
  TypeAtom_tuple(_open, inside, _close): TypeExpr {
    const items = trees<TypeExpr>(inside);
    return items.length === 1 ? at(items, 0) : { kind: "tuple", items, place: placeOf(this) };
  },
};

const read = reader(fmsRecipe, { ...statementActions, ...expressionActions });

/** Each further error costs another parse of the text. This limits the characters that are parsed in all. */
const MAX_REREAD_LENGTH = 1_000_000;

export function parseModel(source: Source): Statement[] {
  const problems = new Problems();
  let statements: Statement[] = [];
  problems.attempt(() => rejectDecimals(source));
  // After an error, parsing resumes at the next statement, to find further errors.
  for (
    let from: number | undefined = 0;
    from !== undefined && problems.count * source.text.length < MAX_REREAD_LENGTH;
  ) {
    const start: number = from;
    from = undefined;
    problems.attempt(() => {
      try {
        statements = read<Statement[]>(source, "Model", start);
      } catch (thrown) {
        const place = thrown instanceof ModelError ? thrown.diagnostics[0]?.place : undefined;
        from = place && nextStatement(source, Math.max(start, place.start));
        throw thrown;
      }
    });
  }
  problems.settle();
  for (const statement of statements) if ("value" in statement && statement.value) requireShallow(statement.value);
  return statements;
}

export function parseExpression(source: Source): Expr {
  return requireShallow(read(source, "Expr"));
}
