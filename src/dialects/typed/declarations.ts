import { reject } from "../../support/report/diagnostic.js";
import { Problems } from "../../support/report/problems.js";
import { didYouMean, plural, quoted } from "../../support/report/wording.js";
import { type Statement, statementsOf, type Type } from "../statements.js";
import { argsOf, type Compound, keyOf, namesIn, subterms, variablesIn } from "../terms.js";

/** A constructor, or a function that equations define. */
export interface Operator {
  /** Its name, with the types of its arguments. */
  readonly shape: Compound;
  readonly result: Type;
  readonly isConstructor: boolean;
}

export interface Declarations {
  /** Each type's name, with its number of parameters. */
  readonly types: ReadonlyMap<string, number>;
  readonly operators: ReadonlyMap<string, Operator>;
  readonly predicates: ReadonlyMap<string, Compound>;
}

const EXTERNAL = { "#int": 0, "#char": 0, "#string": 0, "#list": 1, "#set": 1 };

export function declarationsOf(statements: readonly Statement[]): Declarations {
  const [types, operators, predicates] = [
    new Map(Object.entries(EXTERNAL)),
    new Map<string, Operator>(),
    new Map<string, Compound>(),
  ];
  const problems = new Problems();
  const each = <Item>(items: readonly Item[], action: (item: Item) => void): void => {
    for (const item of items) problems.attempt(() => action(item));
  };
  function declare<Value>(table: Map<string, Value>, { name, place }: Compound, value: Value): void {
    if (table.has(name)) reject(`${quoted(name)} is declared twice`, place);
    table.set(name, value);
  }
  function operator(shape: Type, result: Type, isConstructor: boolean): void {
    if (shape.kind !== "symbol" || shape.name.startsWith("#")) reject("a constructor needs a name", shape.place);
    declare(operators, shape, { shape, result, isConstructor });
    checkTypes([...shape.args, result], types);
    // The types inside a value must follow from the type of the predicate that holds it.
    const stray = variablesIn([shape, result]).find(({ name }) => !isConstructor || !namesIn([result]).includes(name));
    if (stray)
      reject(
        isConstructor
          ? `${quoted(stray.name)} is no parameter of ${quoted(keyOf(result))}`
          : "a function with equations cannot be polymorphic",
        stray.place,
      );
  }

  const definitions = statementsOf(statements, "type");
  each(definitions, ({ type, constructors, place }) => {
    if (
      type.kind !== "symbol" ||
      new Set(namesIn(type.args)).size !== type.args.length ||
      type.args.some(({ kind }) => kind !== "variable")
    )
      reject("a type is declared as a name with different type variables", place, { hint: "as in `pair('A,'B)`" });
    if (!type.name.startsWith("#")) declare(types, type, type.args.length);
    else if (constructors.length > 0) reject(`${quoted(type.name)} is external, and takes no constructors`, place);
    else checkTypes([type], types);
  });
  each(
    definitions.flatMap(({ type, constructors }) => constructors.map((shape) => ({ shape, type }))),
    ({ shape, type }) => operator(shape, type, true),
  );
  const equations = statementsOf(statements, "equation");
  each(statementsOf(statements, "function"), ({ shape, result }) => {
    const isConstructor = !equations.some(({ call }) => call.name === shape.name);
    if (isConstructor && (result.kind !== "symbol" || result.name.startsWith("#")))
      reject(`no equation defines ${quoted(shape.name)}`, shape.place);
    operator(shape, result, isConstructor);
  });
  each(statementsOf(statements, "predicate"), ({ shape }) => {
    declare(predicates, shape, shape);
    checkTypes(shape.args, types);
  });
  problems.settle();
  return { types, operators, predicates };
}

export function checkTypes(written: readonly Type[], types: Declarations["types"]): void {
  for (const type of subterms(written)) {
    if (type.kind !== "symbol") continue;
    const { name, place } = type;
    const arity =
      types.get(name) ?? reject(`there is no type ${quoted(name)}`, place, { hint: didYouMean(name, types.keys()) });
    if (arity !== argsOf(type).length) reject(`the type ${quoted(name)} takes ${plural(arity, "parameter")}`, place);
  }
}
