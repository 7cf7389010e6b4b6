import { memoised, unique } from "../support/collections.js";
import { components, reachable } from "../support/graph.js";
import type { RecursiveDefinition } from "../support/report/memory.js";
import type { Place } from "../support/report/source.js";
import { lambda } from "./build.js";
import { type Expr, type Global, isUnknown, type Lambda, type Program, type Unknown, type Variable } from "./core.js";

export function childrenOf(expr: Expr): readonly Expr[] {
  switch (expr.kind) {
    case "constant":
    case "local":
    case "global":
      return [];
    case "lambda":
      return [expr.body];
    case "apply":
      return [expr.callee, ...expr.args];
    case "let":
      return [expr.value, expr.body];
    case "if":
      return [expr.condition, expr.consequent, expr.alternative];
    case "primitive":
    case "construct":
      return expr.args;
    case "field":
    case "is":
      return [expr.of];
    case "forall":
    case "gather":
      return [expr.source, expr.body];
    case "fold":
      return [expr.source, expr.start, expr.body];
    case "least":
      return expr.bodies;
    case "read":
      return [expr.key];
  }
}

export function mapChildren(expr: Expr, change: (child: Expr) => Expr): Expr {
  switch (expr.kind) {
    case "constant":
    case "local":
    case "global":
      return expr;
    case "lambda":
      return { ...expr, ...lambda(expr.parameters, change(expr.body), expr.name) };
    case "apply":
      return { ...expr, callee: change(expr.callee), args: expr.args.map(change) };
    case "let":
      return { ...expr, value: change(expr.value), body: change(expr.body) };
    case "if":
      return {
        ...expr,
        condition: change(expr.condition),
        consequent: change(expr.consequent),
        alternative: change(expr.alternative),
      };
    case "primitive":
    case "construct":
      return { ...expr, args: expr.args.map(change) };
    case "field":
    case "is":
      return { ...expr, of: change(expr.of) };
    case "forall":
    case "gather":
      return { ...expr, source: change(expr.source), body: change(expr.body) };
    case "fold":
      return { ...expr, source: change(expr.source), start: change(expr.start), body: change(expr.body) };
    case "least":
      return { ...expr, bodies: expr.bodies.map(change) };
    case "read":
      return { ...expr, key: change(expr.key) };
  }
}

/** For a change of variables, which has to reach the label too. */
export function withLabelOf({ label }: Expr, changed: Expr, change: (label: Expr) => Expr): Expr {
  return label ? { ...changed, label: change(label) } : changed;
}

export function boundBy(expr: Expr): readonly Variable[] {
  if (expr.kind === "lambda") return expr.parameters;
  if (expr.kind === "least") return expr.variables;
  if (expr.kind === "fold") return [expr.variable, expr.state];
  return "variable" in expr ? [expr.variable] : [];
}

export const freeVariables: (expr: Expr) => readonly Variable[] = memoised((expr: Expr) => {
  if (expr.kind === "local") return [expr.variable];
  const bound = boundBy(expr);
  return unique(childrenOf(expr).flatMap(freeVariables)).filter((variable) => !bound.includes(variable));
});

/** The variables of a call: those that the function captures, and then its parameters. */
export const inputsOf: (lambda: Lambda) => readonly Variable[] = memoised((lambda: Lambda) => [
  ...freeVariables(lambda),
  ...lambda.parameters,
]);

/** `expr` and everything written inside it. */
export function subexpressionsOf(expr: Expr): Set<Expr> {
  return reachable([expr], childrenOf);
}

export const globalsIn: (expr: Expr) => readonly Global[] = memoised((expr: Expr) =>
  expr.kind === "global" ? [expr.global] : unique(childrenOf(expr).flatMap(globalsIn)),
);

const mentionsUnknown: (expr: Expr) => boolean = memoised(
  (expr: Expr) => expr.kind === "read" || childrenOf(expr).some(mentionsUnknown),
);
const globalReadsUnknowns = new WeakMap<Global, boolean>();

/** Whether evaluating or calling the expression may read an unknown, other than through its free variables. */
export const readsUnknowns = memoised((expr: Expr): boolean => {
  const unclassifiedGlobals = (inner: Expr): Global[] =>
    globalsIn(inner).filter((global) => !globalReadsUnknowns.has(global));
  const reads = (inner: Expr): boolean =>
    mentionsUnknown(inner) || globalsIn(inner).some((global) => globalReadsUnknowns.get(global));
  for (const { members } of components(unclassifiedGlobals(expr), ({ body }) => unclassifiedGlobals(body))) {
    const any = members.some(({ body }) => reads(body));
    for (const member of members) globalReadsUnknowns.set(member, any);
  }
  return reads(expr);
});

/** The unknowns that the expressions may read, also through the definitions that they refer to. */
export function unknownsReadBy(roots: readonly Expr[]): Unknown[] {
  const globals = reachable(roots.flatMap(globalsIn), ({ body }) => globalsIn(body));
  const parts = [...roots, ...Array.from(globals, ({ body }) => body)].flatMap((expr) => [...subexpressionsOf(expr)]);
  return unique(parts.flatMap((part) => (part.kind === "read" ? part.unknown : [])));
}

/** The expressions of a program's statements. */
export function rootsOf({ unknowns, goals, shown }: Program): { readonly expr: Expr; readonly place: Place }[] {
  return [
    ...unknowns.flatMap(({ domain, range, place }) =>
      (domain ? [domain, range] : [range]).map((expr) => ({ expr, place })),
    ),
    ...goals.map(({ value, place }) => ({ expr: value, place })),
    ...shown.flatMap(({ subject, place }) => (isUnknown(subject) ? [] : { expr: subject, place })),
  ];
}

/** The globals that a program uses, each after those that it mentions. */
export function globalsOf(program: Program): Global[] {
  const roots = rootsOf(program).flatMap(({ expr }) => globalsIn(expr));
  return components(roots, ({ body }) => globalsIn(body)).flatMap(({ members }) => members);
}

/** The globals that unknowns may reach. A known operand of a primitive is no function, so none reach into it. */
function globalsAmongUnknowns(program: Program): Set<Global> {
  const isKnown = (expr: Expr): boolean => freeVariables(expr).length === 0 && !readsUnknowns(expr);
  const open = reachable(
    rootsOf(program).map(({ expr }) => expr),
    (expr) => {
      if (expr.kind === "global") return [expr.global.body];
      return expr.kind === "primitive" ? expr.args.filter((arg) => !isKnown(arg)) : childrenOf(expr);
    },
  );
  return new Set([...open].flatMap((expr) => (expr.kind === "global" ? expr.global : [])));
}

/** The user's recursive functions and sets that may make grounding large, those that read unknowns first. */
export function recursionsOf(program: Program): RecursiveDefinition[] {
  const isSet = ({ body }: Global): boolean =>
    body.kind === "field" && body.of.kind === "global" && body.of.global.body.kind === "least";
  const usesFixOrClosure = ({ body }: Global): boolean =>
    globalsIn(body).some(({ name, place }) => !place && (name === "fix" || name === "closure"));
  const suspects = program.unknowns.length > 0 ? globalsAmongUnknowns(program) : undefined;
  const recursive = globalsOf(program).filter(
    (global) => (global.recursive || isSet(global) || usesFixOrClosure(global)) && (suspects?.has(global) ?? true),
  );
  const ordered = recursive.toSorted((a, b) => Number(readsUnknowns(b.body)) - Number(readsUnknowns(a.body)));
  return ordered.flatMap(({ name, place }) => (place ? { name, place } : []));
}
