import { mapChildren } from "../../../core/analysis.js";
import {
  apply,
  constant,
  construct,
  field,
  global,
  ifThenElse,
  lambda,
  letIn,
  local,
  NO_ELEMENTS,
  primitive,
  reference,
  TRUE,
  tuple,
  variable,
} from "../../../core/build.js";
import type { Expr, ExprOf, Global, Lambda, Operator, Variable } from "../../../core/core.js";
import { CONS, EMPTY_LIST, EMPTY_SET, LAZY_SET, SET, SetValue, setOf, tupleTag, UNIT } from "../../../core/value.js";
import { cursors } from "../../../front/prelude.js";
import { balanced, remember, unique, zip } from "../../../support/collections.js";
import { at } from "../../../support/invariant.js";
import { readingFirst, scalarsIn, scalarsInConditions, withScalarParameters } from "./scalars.js";

const CURSOR_FUNCTIONS: Partial<Record<Operator, string>> = {
  range: "range",
  union: "unite",
  count: "size",
  min: "least",
  max: "greatest",
  mulDiv: "scaled",
};
const CURSOR_TAGS = new Map([
  ["Listed", SET],
  ["Lazy", LAZY_SET],
]);

/**
 * Rewrites sets and loops into calls of `prelude/cursors.fms`, which leaves PCF with data.
 * A set is settled, which gives it the one term of all equal sets, wherever it is stored, ordered, or passed to an
 * unknown or round a recursion.
 * Afterwards, reading a subset takes the pair of a key and an element, and gives a Bool.
 */
export class SetLowering {
  /** The globals that implement sets. */
  readonly machinery = new Set<Global>();
  private readonly lowered = new Map<Global, Global>();

  expr(expr: Expr, recursion?: Lambda): Expr {
    const lower = (inner: Expr): Expr => this.expr(inner, recursion);
    const settled = (inner: Expr): Expr => this.settled(inner, recursion);
    switch (expr.kind) {
      case "global":
        return reference(remember(this.lowered, expr.global, () => this.global(withScalarParameters(expr.global))));
      case "apply": {
        const isRecursive = expr.callee.kind === "global" && expr.callee.global.recursive;
        const steering = isRecursive
          ? unique(expr.args.flatMap((arg) => (arg.kind === "lambda" ? scalarsInConditions(arg) : [])))
          : [];
        if (steering.length > 0) return lower(readingFirst(steering, expr));
        if (!recursion || !isRecursive) return mapChildren(expr, lower);
        const isPassedOn = (arg: Expr): boolean => arg.kind === "local" && recursion.parameters.includes(arg.variable);
        return {
          ...expr,
          callee: lower(expr.callee),
          args: expr.args.map((arg) => (isPassedOn(arg) ? arg : settled(arg))),
        };
      }
      case "construct":
        return mapChildren(expr, settled);
      case "primitive":
        return this.primitive(expr, lower, settled);
      case "forall":
        return this.call("every", lower(expr.source), lambda([expr.variable], lower(expr.body)));
      case "gather": {
        const test = filterOf(expr.body, expr.variable);
        return this.call(
          test ? "keep" : "gather",
          lower(expr.source),
          lambda([expr.variable], lower(test ?? expr.body)),
        );
      }
      case "fold":
        return this.call(
          "walk",
          lower(expr.source),
          lower(expr.start),
          lambda([expr.state, expr.variable], settled(expr.body)),
        );
      case "least": {
        const sets = variable("sets", false);
        const opened = expr.variables.reduceRight(
          (body, bound, i) => letIn(bound, field(local(sets), tupleTag(expr.variables.length), i), body),
          tuple(expr.bodies.map(settled)),
        );
        const saturated = this.call("saturate", tuple(expr.variables.map(() => NO_ELEMENTS)), lambda([sets], opened));
        return readingFirst(scalarsIn(saturated), saturated);
      }
      case "read": {
        if (expr.unknown.choice !== "subset") return mapChildren(expr, settled);
        const [key, element] = [variable("key", false), variable("x", false)];
        const chosen = lambda([element], { ...expr, key: tuple([local(key), local(element)]) });
        const members = this.call("keep", apply(this.expr(expr.unknown.range), [local(key)]), chosen);
        // A key outside the domain must fail, also where there is no element to ask about.
        const inDomain: Expr = { ...expr, key: tuple([local(key), constant(UNIT)]) };
        return letIn(
          key,
          settled(expr.key),
          expr.unknown.arity === 0 ? members : letIn(variable("_", false), inDomain, members),
        );
      }
      default:
        return mapChildren(expr, lower);
    }
  }

  private settled(expr: Expr, recursion?: Lambda): Expr {
    return mayBeLazy(expr) ? this.call("settle", this.expr(expr, recursion)) : this.expr(expr, recursion);
  }

  call(name: string, ...args: Expr[]): Expr {
    return apply(this.cursorCode(cursors()(name)), args);
  }

  private global({ name, body, ...traits }: Global): Global {
    return global(name, () => this.expr(body, traits.recursive && body.kind === "lambda" ? body : undefined), traits);
  }

  private primitive(expr: ExprOf<"primitive">, lower: (expr: Expr) => Expr, settled: (expr: Expr) => Expr): Expr {
    const { operator, args } = expr;
    const name = CURSOR_FUNCTIONS[operator];
    if (name) return this.call(name, ...args.map(lower));
    if (operator === "member") return this.call("has", lower(at(args, 0)), settled(at(args, 1)));
    if (operator === "less" || operator === "atMost") return mapChildren(expr, settled);
    if (operator === "set") {
      const values = args.flatMap((arg) => (arg.kind === "constant" ? [arg.value] : []));
      if (values.length === args.length) return constant(setOf(values));
      const singletons = args.map((arg) =>
        construct(SET, [{ kind: "construct", tag: CONS, args: [settled(arg), constant(EMPTY_LIST)] }]),
      );
      return balanced(singletons, NO_ELEMENTS, (a, b) => this.call("unite", a, b));
    }
    if (operator !== "equal" || !args.some(mayBeLazy) || !args.every(mayBeSet)) return mapChildren(expr, lower);
    const operands = args.map(() => variable("operand"));
    const compared = this.call("same", ...operands.map(local), primitive("equal", operands.map(local)));
    return zip(operands, args).reduceRight((body, [operand, arg]) => letIn(operand, lower(arg), body), compared);
  }

  /** The cursors' own code uses no sets. Only its two constructors get their final spelling. */
  private cursorCode(expr: Expr): Expr {
    if (expr.kind === "global") {
      const { name, body, recursive } = expr.global;
      const made = remember(this.lowered, expr.global, () =>
        global(`set_${name}`, () => this.cursorCode(body), { recursive }),
      );
      this.machinery.add(made);
      return reference(made);
    }
    const inner = mapChildren(expr, (child) => this.cursorCode(child));
    if (inner.kind === "primitive") return { ...inner, place: undefined };
    return "tag" in inner ? { ...inner, tag: CURSOR_TAGS.get(inner.tag.name) ?? inner.tag } : inner;
  }
}

/** The test of a comprehension's body that gives its element or nothing. */
function filterOf(body: Expr, element: Variable): Expr | undefined {
  if (body.kind === "primitive" && body.operator === "set") {
    return body.args.every((arg) => arg.kind === "local" && arg.variable === element) ? TRUE : undefined;
  }
  if (body.kind !== "if" || body.alternative.kind !== "constant" || body.alternative.value !== EMPTY_SET)
    return undefined;
  const rest = filterOf(body.consequent, element);
  return rest && (rest === TRUE ? body.condition : ifThenElse(body.condition, rest, constant(false)));
}

/** Errs towards yes, since an unsettled cursor that is compared as a term differs from an equal set. */
function mayBeSet(expr: Expr): boolean {
  switch (expr.kind) {
    case "constant":
      return expr.value instanceof SetValue;
    case "global":
      return expr.global.mayBeSet;
    case "let":
      return mayBeSet(expr.body);
    case "if":
      return mayBeSet(expr.consequent) && mayBeSet(expr.alternative);
    case "primitive":
      return mayBeLazy(expr) || ["min", "max", "fail"].includes(expr.operator);
    case "fold":
      return mayBeSet(expr.start);
    case "field":
    case "read":
      return true;
    default:
      return mayBeLazy(expr);
  }
}

function mayBeLazy(expr: Expr): boolean {
  switch (expr.kind) {
    case "local":
      return expr.variable.mayBeSet;
    case "global":
      return expr.global.mayBeSet && expr.global.body.kind !== "constant";
    case "apply":
      return expr.mayBeSet;
    case "let":
      return mayBeLazy(expr.body);
    case "if":
      return mayBeLazy(expr.consequent) || mayBeLazy(expr.alternative);
    case "primitive":
      return expr.operator === "set" || expr.operator === "range" || expr.operator === "union";
    case "fold":
      return mayBeLazy(expr.start);
    case "read":
      return expr.unknown.choice === "subset";
    default:
      return expr.kind === "gather";
  }
}
