import { freeVariables } from "../../core/analysis.js";
import {
  apply,
  choose,
  constant,
  construct,
  FALSE,
  field,
  global,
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

export const nameOf = ({ pattern }: Surface.Definition): Surface.Name => at(namesBoundBy(pattern), 0);

export class ExpressionDesugarer {
  /** What each declared name stands for. Names are unique objects, so one table serves all scopes. */
  readonly meanings = new Map<Surface.Name, Expr>();
  /** The Core of the surface expressions that someone has asked to keep. */
  readonly kept = new Map<Surface.Expr, Expr | undefined>();
  private readonly typeSets = new Map<object, Expr>();

  constructor(private readonly typed: Typed) {}

  preludeFunction(wanted: string): Expr {
    const names = this.typed.prelude.statements.flatMap(namesDeclaredBy);
    return defined(this.meanings.get(defined(names.find(({ text }) => text === wanted))));
  }

  userPlace(place: Place): Place | undefined {
    return place.source === this.typed.prelude.statements[0]?.place.source ? undefined : place;
  }

  mayBeSet(typed: Surface.Name | Surface.Expr): boolean {
    return mayBeSet(defined(this.typed.types.get(typed)));
  }

  expr(expr: Surface.Expr, name?: string): Expr {
    const core = this.form(expr, name);
    if (this.kept.has(expr)) this.kept.set(expr, core);
    return core;
  }

  /** `result` gives a set for each way to satisfy the qualifiers. */
  comprehension([first, ...rest]: readonly Surface.Qualifier[], result: () => Expr): Expr {
    if (!first) return result();
    const value = this.expr(first.value);
    const inner = (): Expr => this.comprehension(rest, result);
    if (first.kind === "guard") return choose(value, inner(), NO_ELEMENTS);
    const bound = this.variableFor(first.pattern);
    const body = this.matching(first.pattern, bound, inner, NO_ELEMENTS);
    return first.kind === "binding"
      ? letIn(bound, value, body)
      : { kind: "gather", variable: bound, source: value, body };
  }

  variableFor(pattern: Surface.Pattern): Variable {
    return pattern.kind === "name" ? this.variableNamed(pattern.name) : variable("it", pattern.kind === "wildcard");
  }

  /** Without `otherwise`, the pattern is known to match. */
  matching(pattern: Surface.Pattern, subject: Variable, body: () => Expr, otherwise?: Expr): Expr {
    if (pattern.kind === "name") {
      this.meanings.set(pattern.name, local(subject));
      return body();
    }
    const { test, bindings } = matchOf(pattern, local(subject), this.typed);
    const lets = bindings.map(([name, value]) => [this.declare(name), value] as const);
    const matched = lets.reduceRight((inner, [bound, value]) => letIn(bound, value, inner), body());
    return otherwise ? choose(test, matched, otherwise) : matched;
  }

  /** The value that an irrefutable pattern spells, where `declared` says what each of its names means. */
  spelled(pattern: Surface.Pattern, declared: (name: Surface.Name) => Surface.Name): Expr {
    if (pattern.kind === "name") return defined(this.meanings.get(declared(pattern.name)));
    if (!("items" in pattern))
      reject("a parameter of an unknown needs a name", pattern.place, { hint: "give it its values after `for`" });
    const items = pattern.items.map((item) => this.spelled(item, declared));
    return pattern.kind === "constructor" ? this.capital(pattern.name, items) : tuple(items);
  }

  /** The tuple of a group of recursive sets. Inside it, their names are its own variables. */
  leastSets(definitions: readonly Surface.Definition[]): Expr {
    const outside = definitions.map(nameOf).map((name) => [name, this.meanings.get(name)] as const);
    const variables = definitions.map(nameOf).map((name) => this.declare(name));
    const bodies = definitions.map(({ value }) => this.expr(value));
    for (const [name, meaning] of outside) if (meaning) this.meanings.set(name, meaning);
    return { kind: "least", variables, bodies };
  }

  private variableNamed(name: Surface.Name): Variable {
    return { name: name.text, mayBeSet: this.mayBeSet(name), written: this.userPlace(name.place) !== undefined };
  }

  private declare(name: Surface.Name): Variable {
    const declared = this.variableNamed(name);
    this.meanings.set(name, local(declared));
    return declared;
  }

  private form(expr: Surface.Expr, name: string | undefined): Expr {
    const place = this.userPlace(expr.place);
    const all = (items: readonly Surface.Expr[]): Expr[] => items.map((item) => this.expr(item));
    switch (expr.kind) {
      case "literal":
        return constant(expr.value);
      case "name":
        return defined(this.meanings.get(defined(this.typed.referents.get(expr.name))));
      case "capital":
        return this.capital(expr.name, []);
      case "apply":
        return this.application(expr, place);
      case "lambda":
        return this.lambda(expr, [], name);
      case "let":
        return this.bindGroups(defined(this.typed.letGroups.get(expr)), expr.body);
      case "if":
        return choose(this.expr(expr.condition), this.expr(expr.consequent), this.expr(expr.alternative));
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
        return expr.operator === "&" && core.kind === "if" && core.alternative === FALSE && !core.conjuncts
          ? { ...core, conjuncts: [expr.left.place, expr.right.place] }
          : core;
      }
      case "not":
      case "negate":
        return primitive(expr.kind, [this.expr(expr.operand)], place);
      case "tuple":
        return tuple(all(expr.items));
      case "list":
        return all(expr.items).reduceRight(
          (rest, item) => construct(CONS, [item, rest]),
          expr.rest ? this.expr(expr.rest) : constant(EMPTY_LIST),
        );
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
      case "comprehension":
        return this.comprehension(expr.qualifiers, () => primitive("set", all(expr.items)));
    }
  }

  private binary(operator: Surface.Operator, left: Expr, right: Expr, place: Place | undefined): Expr {
    if (operator === "&") return choose(left, right, FALSE);
    if (operator === "|") return choose(left, TRUE, right);
    if (operator === "=>") return choose(left, right, TRUE);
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
    const args = expr.args.map((arg) => this.expr(arg));
    if (expr.callee.kind === "capital") return this.capital(expr.callee.name, args);
    return apply(this.expr(expr.callee), args, place, this.mayBeSet(expr));
  }

  private capital(name: Surface.Name, args: readonly Expr[]): Expr {
    const finite = this.typed.typesAsSets.get(name);
    if (finite) {
      const declared = finite.kind === "named" && finite.args.length === 0 ? finite.declared : finite;
      return remember(this.typeSets, declared, () =>
        reference(global(name.text, () => constant(valuesOf(finite, name.place)))),
      );
    }
    const made = defined(this.typed.constructors.get(name));
    if (args.length === made.fields.length) return construct(tagOf(made), args);
    const fields = made.fields.map((type) => variable("field", mayBeSet(type)));
    return apply(lambda(fields, construct(tagOf(made), fields.map(local)), made.name), args, undefined, false);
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
    return lambda([...captured, ...variables], inside(), name);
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

  /** Recursive local functions become globals that take what they capture first. */
  private liftFunctions(definitions: readonly Surface.Definition[]): void {
    const mentioned = definitions.flatMap((definition) => [...defined(this.typed.mentions.get(definition))]);
    const outer = mentioned.filter((name) => !definitions.some(({ place }) => contains(place, name.place)));
    const captured = unique(outer.flatMap((name) => this.meanings.get(name) ?? []).flatMap(freeVariables));
    const lifted = definitions.map((definition) => {
      const name = nameOf(definition);
      const body = (): Expr => this.lambda(definition.value as Surface.ExprOf<"lambda">, captured, name.text);
      const made = global(name.text, body, {
        place: this.userPlace(definition.place),
        recursive: true,
        mayBeSet: false,
      });
      this.meanings.set(name, apply(reference(made), captured.map(local), undefined, false));
      return made;
    });
    // Now, while the names around them mean what they do here: the range of a family is desugared more than once.
    for (const { body } of lifted) defined(body);
  }
}
