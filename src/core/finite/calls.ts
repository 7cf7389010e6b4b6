import { remember, zip } from "../../support/collections.js";
import { at } from "../../support/invariant.js";
import type { Place } from "../../support/report/source.js";
import { childrenOf } from "../analysis.js";
import { local, variable } from "../build.js";
import type { Expr, Global, Variable } from "../core.js";
import { type Comparison, comparisonsIn, mentionsAny, preludeCall, spine } from "./guards.js";
import { possiblyEndlessCall, type SizeChangeGraph } from "./size-change.js";

/** A recursive global, or the argument of `fix`. `self` is how its body refers to it. */
export interface RecursiveFunction {
  readonly self: Global | Variable;
  readonly name: string;
  readonly place: Place | undefined;
  readonly parameters: readonly Variable[];
  readonly body: Expr;
}

export interface CallSite {
  readonly from: RecursiveFunction;
  readonly to: RecursiveFunction;
  readonly args: readonly Expr[];
  readonly place: Place | undefined;
  readonly guards: readonly Comparison[];
  /** The expression that each local of the caller is bound to. An element of a collection counts as a part of it. */
  readonly values: ReadonlyMap<Variable, Expr>;
}

/**
 * Prelude functions that apply their last argument to each element of a collection, with that collection's position.
 */
const ITERATORS = new Map([
  ..."! ? forall exists distinct select image countBy sumBy productBy minimal maximal fold map filter foldl all any"
    .split(" ")
    .map((name) => [name, 0] as const),
  ..."atMost atLeast exactly".split(" ").map((name) => [name, 1] as const),
]);

/** Finds a call, in a group of mutually recursive functions, whose termination cannot be proved. */
export function unprovedCall(group: readonly RecursiveFunction[]): CallSite | undefined {
  const sites = group.flatMap((caller) => callsIn(caller, group));
  const varies = (parameter: Variable): boolean =>
    group.some(({ parameters }) => parameters.includes(parameter)) &&
    !sites.every((site) => {
      const arg = site.args[site.to.parameters.indexOf(parameter)];
      const passed = arg && withLocalsResolved(arg, site);
      return passed?.kind === "local" && passed.variable === parameter;
    });
  return possiblyEndlessCall(
    sites.map((site) => ({ ...site, changes: changesAt(site, varies) })),
    group,
  );
}

const ARBITRARY = variable("opaque");
const elementOf = (collection: Expr): Expr => ({ kind: "primitive", operator: "min", args: [collection] });

function callsIn(from: RecursiveFunction, group: readonly RecursiveFunction[]): CallSite[] {
  const sites: CallSite[] = [];
  const values = new Map<Variable, Expr>();
  const recursiveOf = (expr: Expr): RecursiveFunction | undefined =>
    group.find(({ self }) => (expr.kind === "global" ? expr.global : expr.kind === "local" && expr.variable) === self);

  /** If `expr` is a function, `extra` holds the arguments that it will be applied to. */
  function visit(
    expr: Expr,
    guards: readonly Comparison[],
    place: Place | undefined,
    extra: readonly Expr[] = [],
  ): void {
    const [callee, args] = spine(expr);
    const here = (expr.kind === "apply" && expr.place) || place;
    const to = recursiveOf(callee);
    if (to) sites.push({ from, to, args: [...args, ...extra], place: here, guards, values });
    if (expr.kind === "apply") {
      const { name = "" } = preludeCall(expr) ?? {};
      const collection = args[ITERATORS.get(name) ?? -1];
      const given = collection ? [...(name.startsWith("fold") ? [local(ARBITRARY)] : []), elementOf(collection)] : [];
      const position = (ITERATORS.get(name) ?? 0) + (name.startsWith("fold") ? 2 : 1);
      if (!to) visit(callee, guards, here, callee.kind === "lambda" ? args : []);
      for (const [i, arg] of args.entries()) visit(arg, guards, here, i === position ? given : []);
    } else if (expr.kind === "if") {
      visit(expr.condition, guards, here);
      visit(expr.consequent, [...guards, ...comparisonsIn(expr.condition, true)], here);
      visit(expr.alternative, [...guards, ...comparisonsIn(expr.condition, false)], here);
    } else {
      if (expr.kind === "lambda")
        for (const [i, parameter] of expr.parameters.entries()) values.set(parameter, extra[i] ?? local(ARBITRARY));
      if (expr.kind === "let") values.set(expr.variable, expr.value);
      if ("source" in expr) values.set(expr.variable, elementOf(expr.source));
      for (const hidden of expr.kind === "fold" ? [expr.state] : expr.kind === "least" ? expr.variables : [])
        values.set(hidden, local(ARBITRARY));
      for (const child of childrenOf(expr)) visit(child, guards, here);
    }
  }
  visit(from.body, [], from.place);
  return sites;
}

function withLocalsResolved(expr: Expr, site: Pick<CallSite, "values">): Expr {
  const whole = expr.kind === "field" ? withLocalsResolved(expr.of, site) : undefined;
  if (expr.kind === "field" && whole?.kind === "construct" && whole.tag === expr.tag)
    return withLocalsResolved(at(whole.args, expr.index), site);
  const [head, args] = spine(expr);
  const value = head.kind === "local" && args.length === 0 ? site.values.get(head.variable) : undefined;
  return value ? withLocalsResolved(value, site) : args.length === 0 ? head : expr;
}

/** A structure has a `size`. An integer can move `down` or `up` toward a bound, or lose `magnitude`. */
type Measure = "size" | "down" | "up" | "magnitude";
type SizeChange = readonly [Variable, Measure, falls: boolean];

function changesAt(site: CallSite, varies: (parameter: Variable) => boolean): SizeChangeGraph {
  const { from, to, args, guards, values } = site;
  const isInvariant = (expr: Expr): boolean =>
    !mentionsAny(
      expr,
      (free) => free === ARBITRARY || varies(free) || (values.has(free) && !isInvariant(values.get(free) as Expr)),
    );
  const constantOf = (expr: Expr | undefined): number => {
    const value = expr && withLocalsResolved(expr, site);
    const known = value?.kind === "global" ? value.global.body : value;
    return known?.kind === "constant" && typeof known.value === "number" ? known.value : Number.NaN;
  };

  /** Whether the expression is the parameter plus, minus or times something invariant, or a product of such terms. */
  function isOffsetOf(part: Expr, parameter: Variable): boolean {
    const expr = withLocalsResolved(part, site);
    if (
      expr.kind !== "primitive" ||
      (expr.operator !== "add" && expr.operator !== "subtract" && expr.operator !== "multiply")
    )
      return expr.kind === "local" && expr.variable === parameter;
    return (
      isOffsetOf(at(expr.args, 0), parameter) &&
      (isInvariant(at(expr.args, 1)) || (expr.operator === "multiply" && isOffsetOf(at(expr.args, 1), parameter)))
    );
  }
  const isGuarded = (parameter: Variable, measure: Measure): boolean =>
    guards.some(
      ({ small, large }) =>
        (measure !== "up" && isOffsetOf(large, parameter) && isInvariant(small)) ||
        (measure !== "down" && isOffsetOf(small, parameter) && isInvariant(large)),
    );

  function sizeChanges(arg: Expr): SizeChange[] {
    const expr = withLocalsResolved(arg, site);
    const only = (inner: Expr | undefined, measure: Measure, falls: (parameter: Variable) => boolean): SizeChange[] =>
      (inner ? sizeChanges(inner) : []).flatMap(([parameter, kept, fell]) =>
        kept === measure ? [[parameter, measure, fell || falls(parameter)] as const] : [],
      );
    const shifted = (inner: Expr | undefined, by: number, isBounded = false): SizeChange[] => {
      const measure = by < 0 ? "down" : "up";
      return Number.isNaN(by)
        ? []
        : only(inner, measure, (parameter) => by !== 0 && (isBounded || isGuarded(parameter, measure)));
    };
    if (expr.kind === "local")
      return (["size", "down", "up", "magnitude"] as const).map((measure) => [expr.variable, measure, false]);
    if (expr.kind === "field") return only(expr.of, "size", () => true);
    if (expr.kind === "if") {
      const other = sizeChanges(expr.alternative);
      return sizeChanges(expr.consequent).flatMap(([parameter, measure, falls]) =>
        other.flatMap(([p, m, too]) => (p === parameter && m === measure ? [[p, m, falls && too] as const] : [])),
      );
    }
    const [name, [a, b]] =
      expr.kind === "primitive" ? [expr.operator, expr.args] : [preludeCall(expr)?.name, preludeCall(expr)?.args ?? []];
    switch (name) {
      case "min":
      case "max":
      case "head":
      case "tail":
      case "last":
      case "nth":
      case "fst":
      case "snd":
        return only(a, "size", () => true);
      case "filter":
      case "select":
      case "difference":
      case "intersection":
      case "reverse":
        return only(a, "size", () => false);
      case "succ":
      case "pred":
        return shifted(a, name === "succ" ? 1 : -1, name === "pred");
      case "add":
        return [...shifted(a, constantOf(b)), ...shifted(b, constantOf(a))];
      case "subtract":
        return shifted(a, -constantOf(b));
      case "divide":
        return constantOf(b) >= 2 ? only(a, "magnitude", (parameter) => isGuarded(parameter, "magnitude")) : [];
      case "remainder":
      case "mod":
        return only(b, "magnitude", () => true);
      default:
        return [];
    }
  }

  const changes = new Map<string, Map<string, boolean>>();
  for (const [position, [, arg]] of zip(to.parameters, args).entries()) {
    for (const [parameter, measure, falls] of sizeChanges(arg)) {
      if (from.parameters.includes(parameter))
        remember(changes, `${measure} ${from.parameters.indexOf(parameter)}`, () => new Map()).set(
          `${measure} ${position}`,
          falls,
        );
    }
  }
  return changes;
}
