import { freeVariables } from "../../core/analysis.js";
import {
  apply,
  constant,
  construct,
  FALSE,
  field,
  global,
  ifThenElse,
  labelled,
  lambda,
  letIn,
  local,
  NO_ELEMENTS,
  primitive,
  reference,
  TRUE,
  tuple,
  variable,
} from "../../core/build.js";
import type { Expr, Operator, Variable } from "../../core/core.js";
import { CONS, EMPTY_LIST, tupleTag } from "../../core/value.js";
import { remember, unique, zip } from "../../support/collections.js";
import type { Component } from "../../support/graph.js";
import { at, defined } from "../../support/invariant.js";
import { reject } from "../../support/report/diagnostic.js";
import { contains, type Place } from "../../support/report/source.js";
import type * as Surface from "../syntax/tree.js";
import { namesBoundBy } from "../syntax/tree.js";
import { isFunction } from "../types/recursion.js";
import { namesDeclaredBy } from "../types/scopes.js";
import { tagOf, valuesOf } from "../types/tags.js";
import { mayBeSet } from "../types/type.js";
import type { Typed } from "../types/typecheck.js";
import { PRIMITIVE_FUNCTIONS } from "./builtins.js";
import { matchOf } from "./patterns.js";

const PRIMITIVE_OPERATORS: Partial<Record<Surface.Operator, Operator>> = {
  "+": "add",
  "-": "subtract",
  "*": "multiply",
  "/": "divide",
  "%": "remainder",
  "=": "equal",
  "<=>": "equal",
  "<": "less",
  "<=": "atMost",
};
const NEGATED_OPERATORS: Partial<Record<Surface.Operator, Operator>> = { "~=": "equal", ">": "atMost", ">=": "less" };

const listOf = (items: readonly Expr[], end = constant(EMPTY_LIST)): Expr =>
  items.reduceRight((rest, item) => construct(CONS, [item, rest]), end);

const headOf = (expr: Surface.Expr): Surface.Expr => (expr.kind === "apply" ? headOf(expr.callee) : expr);

export const nameOf = ({ pattern }: Surface.Definition): Surface.Name => at(namesBoundBy(pattern), 0);

export class ExpressionDesugarer {
  /** The Core that each declared name stands for. Names are unique objects, so one table serves all scopes. */
  readonly coreOfName = new Map<Surface.Name, Expr>();
  /** To get the Core of a subexpression, add it here as a key before its enclosing expression is desugared. */
  readonly recorded = new Map<Surface.Expr, Expr | undefined>();
  private readonly typeSets = new Map<object, Expr>();

  constructor(private readonly typed: Typed) {}

  preludeFunction(wanted: string): Expr {
    const names = this.typed.prelude.statements.flatMap(namesDeclaredBy);
    return defined(this.coreOfName.get(defined(names.find(({ text }) => text === wanted))));
  }

  placeIfUserCode(place: Place): Place | undefined {
    return place.source === this.typed.prelude.statements[0]?.place.source ? undefined : place;
  }

  mayBeSet(typed: Surface.Name | Surface.Expr): boolean {
    return mayBeSet(defined(this.typed.types.get(typed)));
  }

  expr(expr: Surface.Expr, name?: string): Expr {
    const core = this.desugarByKind(expr, name);
    if (this.recorded.has(expr)) this.recorded.set(expr, core);
    return core;
  }

  /** The union of the sets that `result` gives, one for each way to satisfy the qualifiers. */
  comprehension(qualifiers: readonly Surface.Qualifier[], result: () => Expr): Expr {
    return this.qualified(qualifiers, result, NO_ELEMENTS, (variable, source, body) => ({
      kind: "gather",
      variable,
      source,
      body,
    }));
  }

  /** The same for a list: the lists that `result` gives, one after another. */
  private listComprehension(
    qualifiers: readonly Surface.Qualifier[],
    result: () => Expr,
    place: Place | undefined,
  ): Expr {
    return this.qualified(qualifiers, result, listOf([]), (item, source, body) =>
      apply(this.preludeFunction("_concatMap"), [source, lambda([item], body)], place, false),
    );
  }

  private qualified(
    [first, ...rest]: readonly Surface.Qualifier[],
    result: () => Expr,
    empty: Expr,
    generate: (item: Variable, source: Expr, body: Expr) => Expr,
  ): Expr {
    if (!first) return result();
    const value = this.expr(first.value);
    const inner = (): Expr => this.qualified(rest, result, empty, generate);
    if (first.kind === "guard") return ifThenElse(value, inner(), empty);
    const bound = this.variableFor(first.pattern);
    return (first.kind === "binding" ? letIn : generate)(
      bound,
      value,
      this.matching(first.pattern, bound, inner, empty),
    );
  }

  variableFor(pattern: Surface.Pattern): Variable {
    return pattern.kind === "name" ? this.variableNamed(pattern.name) : variable("it", pattern.kind === "wildcard");
  }

  /** Matches `subject` against the pattern. `otherwise` may be left out only if the pattern is known to match. */
  matching(pattern: Surface.Pattern, subject: Variable, body: () => Expr, otherwise?: Expr): Expr {
    if (pattern.kind === "name") {
      this.coreOfName.set(pattern.name, local(subject));
      return body();
    }
    const { test, bindings } = matchOf(pattern, local(subject), this.typed);
    const lets = bindings.map(([name, value]) => [this.declare(name), value] as const);
    const matched = lets.reduceRight((inner, [bound, value]) => letIn(bound, value, inner), body());
    return otherwise ? ifThenElse(test, matched, otherwise) : matched;
  }

  /** Reads an irrefutable pattern as an expression. `declared` maps each of its names to that name's declaration. */
  patternAsValue(pattern: Surface.Pattern, declared: (name: Surface.Name) => Surface.Name): Expr {
    if (pattern.kind === "name") return defined(this.coreOfName.get(declared(pattern.name)));
    if (!("items" in pattern))
      reject("a parameter of an unknown needs a name", pattern.place, { hint: "give it its values after `for`" });
    const items = pattern.items.map((item) => this.patternAsValue(item, declared));
    return pattern.kind === "constructor" ? this.constructorOrTypeSet(pattern.name, items) : tuple(items);
  }

  /**
   * The least fixpoint of a group of recursive sets, as a tuple. In the bodies, the sets' names are its bound
   * variables.
   */
  leastSets(definitions: readonly Surface.Definition[]): Expr {
    const outside = definitions.map(nameOf).map((name) => [name, this.coreOfName.get(name)] as const);
    const variables = definitions.map(nameOf).map((name) => this.declare(name));
    const bodies = definitions.map(({ value }) => this.expr(value));
    for (const [name, meaning] of outside) if (meaning) this.coreOfName.set(name, meaning);
    return { kind: "least", variables, bodies };
  }

  private variableNamed(name: Surface.Name): Variable {
    return { name: name.text, mayBeSet: this.mayBeSet(name), written: this.placeIfUserCode(name.place) !== undefined };
  }

  private declare(name: Surface.Name): Variable {
    const declared = this.variableNamed(name);
    this.coreOfName.set(name, local(declared));
    return declared;
  }

  private desugarByKind(expr: Surface.Expr, name: string | undefined): Expr {
    const place = this.placeIfUserCode(expr.place);
    const all = (items: readonly Surface.Expr[]): Expr[] => items.map((item) => this.expr(item));
    switch (expr.kind) {
      case "literal":
        return constant(expr.value);
      case "name":
        return defined(this.coreOfName.get(defined(this.typed.referents.get(expr.name))));
      case "capital":
        return this.constructorOrTypeSet(expr.name, []);
      case "apply":
        return this.application(expr, place);
      case "lambda":
        return this.lambda(expr, [], name);
      case "let":
        return this.bindGroups(defined(this.typed.letGroups.get(expr)), expr.body);
      case "if":
        return ifThenElse(this.expr(expr.condition), this.expr(expr.consequent), this.expr(expr.alternative));
      case "case": {
        const subject = variable("it", this.mayBeSet(expr.subject));
        const arms = expr.arms.reduceRight<Expr | undefined>(
          (later, { pattern, body }) => this.matching(pattern, subject, () => this.expr(body), later),
          undefined,
        );
        return letIn(subject, this.expr(expr.subject), defined(arms));
      }
      case "binary": {
        const core = this.binary(expr.operator, this.expr(expr.left), this.expr(expr.right), place);
        const sides = [expr.left.place, expr.right.place] as const;
        if (place && core.kind === "primitive" && core.place === place) return { ...core, operands: sides };
        return expr.operator === "&" && core.kind === "if" && core.alternative === FALSE && !core.conjuncts
          ? { ...core, conjuncts: sides }
          : core;
      }
      case "not":
      case "negate":
        return primitive(expr.kind, [this.expr(expr.operand)], place);
      case "tuple":
        return tuple(all(expr.items));
      case "list":
        return listOf(all(expr.items), expr.rest && this.expr(expr.rest));
      case "set":
        return expr.items.length === 0 ? NO_ELEMENTS : primitive("set", all(expr.items));
      case "range":
        return primitive("range", all([expr.low, expr.high]), place);
      case "listRange":
        return apply(
          this.preludeFunction("toList"),
          [primitive("range", all([expr.low, expr.high]), place)],
          place,
          false,
        );
      case "listComprehension":
        return this.listComprehension(expr.qualifiers, () => listOf(all(expr.items)), place);
      case "comprehension":
        return this.comprehension(expr.qualifiers, () => primitive("set", all(expr.items)));
    }
  }

  private binary(operator: Surface.Operator, left: Expr, right: Expr, place: Place | undefined): Expr {
    if (operator === "&") return ifThenElse(left, right, FALSE);
    if (operator === "|") return ifThenElse(left, TRUE, right);
    if (operator === "=>") return ifThenElse(left, right, TRUE);
    if (operator === "++") return apply(this.preludeFunction("_append"), [left, right], place, false);
    const negated = NEGATED_OPERATORS[operator];
    if (negated) return primitive("not", [primitive(negated, [left, right])]);
    return primitive(defined(PRIMITIVE_OPERATORS[operator]), [left, right], place);
  }

  private application(expr: Surface.ExprOf<"apply">, place: Place | undefined): Expr {
    for (const [name, arity] of PRIMITIVE_FUNCTIONS) {
      const operands = this.typed.callOf(expr, name);
      if (operands?.length === arity)
        return primitive(
          name as Operator,
          operands.map((operand) => this.expr(operand)),
          place,
        );
    }
    const [text, subject, ...more] = this.typed.callOf(expr, "label") ?? [];
    if (text && subject && more.length === 0) return labelled(this.expr(text), this.expr(subject));
    const args = expr.args.map((arg) => this.expr(arg));
    if (expr.callee.kind === "capital") return this.constructorOrTypeSet(expr.callee.name, args);
    const call = apply(this.expr(expr.callee), args, place, this.mayBeSet(expr));
    return call.kind === "apply" && this.typed.instances.isMonomorphic(headOf(expr))
      ? { ...call, isMonomorphic: true }
      : call;
  }

  private constructorOrTypeSet(name: Surface.Name, args: readonly Expr[]): Expr {
    const finite = this.typed.typesAsSets.get(name);
    if (finite) {
      const declared = finite.kind === "named" && finite.args.length === 0 ? finite.declared : finite;
      return remember(this.typeSets, declared, () =>
        reference(global(name.text, () => constant(valuesOf(finite, name.place)))),
      );
    }
    const ctor = defined(this.typed.constructors.get(name));
    if (args.length === ctor.fields.length) return construct(tagOf(ctor), args);
    const fields = ctor.fields.map((type) => variable("field", mayBeSet(type)));
    return apply(lambda(fields, construct(tagOf(ctor), fields.map(local)), ctor.name), args, undefined, false);
  }

  private lambda(
    { parameters, body }: Surface.ExprOf<"lambda">,
    captured: readonly Variable[],
    name: string | undefined,
  ): Expr {
    const variables = parameters.map((pattern) => this.variableFor(pattern));
    const inside = zip(parameters, variables).reduceRight<() => Expr>(
      (inner, [pattern, bound]) =>
        () =>
          this.matching(pattern, bound, inner),
      () => this.expr(body),
    );
    const resultVaries = this.typed.instances.varies(defined(this.typed.types.get(body)));
    return { ...lambda([...captured, ...variables], inside(), name), resultVaries };
  }

  private bindGroups([group, ...later]: readonly Component<Surface.Definition>[], body: Surface.Expr): Expr {
    if (!group) return this.expr(body);
    const rest = (): Expr => this.bindGroups(later, body);
    const { pattern, value } = at(group.members, 0);
    if (!group.cyclic) {
      const bound = this.variableFor(pattern);
      return letIn(bound, this.expr(value, bound.name), this.matching(pattern, bound, rest));
    }
    if (group.members.every(isFunction)) {
      this.liftFunctions(group.members);
      return rest();
    }
    const sets = variable("sets", false);
    const least = this.leastSets(group.members);
    const variables = group.members.map((member) => this.declare(nameOf(member)));
    const tag = tupleTag(variables.length);
    return letIn(
      sets,
      least,
      variables.reduceRight((inner, bound, i) => letIn(bound, field(local(sets), tag, i), inner), rest()),
    );
  }

  /**
   * Lambda lifting: each recursive local function becomes a global whose first parameters are its captured variables.
   */
  private liftFunctions(definitions: readonly Surface.Definition[]): void {
    const mentioned = definitions.flatMap((definition) => [...defined(this.typed.mentions.get(definition))]);
    const outer = mentioned.filter((name) => !definitions.some(({ place }) => contains(place, name.place)));
    const captured = unique(outer.flatMap((name) => this.coreOfName.get(name) ?? []).flatMap(freeVariables));
    const lifted = definitions.map((definition) => {
      const name = nameOf(definition);
      const body = (): Expr => this.lambda(definition.value as Surface.ExprOf<"lambda">, captured, name.text);
      const liftedGlobal = global(name.text, body, {
        place: this.placeIfUserCode(definition.place),
        recursive: true,
        mayBeSet: false,
      });
      this.coreOfName.set(name, apply(reference(liftedGlobal), captured.map(local), undefined, false));
      return liftedGlobal;
    });
    // Force the bodies now: the range of a family is desugared more than once, and each time rebinds the names around
    // them.
    for (const { body } of lifted) defined(body);
  }
}
