import {
  apply,
  constant,
  construct,
  field,
  global,
  ifThenElse,
  lambda,
  local,
  primitive,
  reference,
  variable,
} from "../../core/build.js";
import type { Expr, Global, Program, Unknown, Variable } from "../../core/core.js";
import { loneTag } from "../../core/value.js";
import { reachable } from "../../support/graph.js";
import { at, defined } from "../../support/invariant.js";
import type * as Surface from "../syntax/tree.js";
import { statementsOf, subexpressions } from "../syntax/tree.js";
import type { Typed } from "../types/typecheck.js";
import { ExpressionDesugarer } from "./expressions.js";
import { desugarUnknown, readerOf } from "./unknowns.js";

/** The paper's symbolic fixpoint `f(F)`: what `fix F` binds the parameter of `F` to. */
const FIXPOINT = loneTag("marker", "f", 1);

function unary(name: string, body: (x: Expr) => Expr, recursive = false): Global {
  const x = variable("x", false);
  return global(name, () => lambda([x], body(local(x)), name), { recursive, isPrelude: true, mayBeSet: false });
}

const call = (callee: Expr, arg: Expr): Expr => apply(callee, [arg], undefined, false);
const succ = unary("succ", (x) => primitive("add", [x, constant(1)]));
/**
 * Tests `x < 1` and not `x = 0`, because the compiler may apply it to -1, the result of a `pred` that has failed. A
 * recursion must not count down from there for ever.
 */
const pred = unary("pred", (x) =>
  ifThenElse(
    primitive("less", [x, constant(1)]),
    primitive("fail", [constant("`pred 0` has no value")]),
    primitive("subtract", [x, constant(1)]),
  ),
);
/** Evaluating a variable that `fix` has bound evaluates that `fix` again. */
const force = unary("force", (x) =>
  ifThenElse({ kind: "is", tag: FIXPOINT, of: x }, call(reference(fix), field(x, FIXPOINT, 0)), x),
);
const fix: Global = unary("fix", (f) => call(f, construct(FIXPOINT, [f])), true);

/** The paper's preamble has rules of its own for these functions. */
export const PCF_BUILTINS = { succ, pred, fix, force } as const;

export function desugarPcf(typed: Typed): Program {
  const { value: term, place } = at(statementsOf(typed.main.statements, "definition"), 0);
  const coreOfName = new Map<Surface.Name, Expr>();
  const unknowns = statementsOf(typed.main.statements, "unknown").map((declaration): Unknown => {
    const unknown = desugarUnknown(declaration, typed, new ExpressionDesugarer(typed));
    coreOfName.set(declaration.name, reference(global(unknown.name, () => readerOf(unknown), { mayBeSet: false })));
    return unknown;
  });
  const mayBeFixpoint = fixpointBinders(term, typed);

  function translate(expr: Surface.Expr): Expr {
    switch (expr.kind) {
      case "name":
        return (
          coreOfName.get(defined(typed.referents.get(expr.name))) ??
          reference(PCF_BUILTINS[expr.name.text as keyof typeof PCF_BUILTINS])
        );
      case "lambda": {
        const { name } = at(expr.parameters, 0) as Surface.Pattern & { kind: "name" };
        const parameter: Variable = variable(name.text, false);
        coreOfName.set(name, mayBeFixpoint(expr) ? call(reference(force), local(parameter)) : local(parameter));
        return lambda([parameter], translate(expr.body));
      }
      case "apply":
        return expr.args.reduce<Expr>(
          (callee, arg) => ({ kind: "apply", callee, args: [translate(arg)], place: expr.place, mayBeSet: false }),
          translate(expr.callee),
        );
      case "if":
        return ifThenElse(translate(expr.condition), translate(expr.consequent), translate(expr.alternative));
      case "binary":
        return primitive("equal", [translate(expr.right), translate(expr.left)]);
      default:
        return constant((expr as Surface.ExprOf<"literal">).value);
    }
  }

  const value = translate(term);
  const program = { language: "pcf", unknowns, quantifiers: [] } as const;
  if (unknowns.length === 0) return { ...program, goals: [], shown: [{ name: "result", place, subject: value }] };
  return {
    ...program,
    goals: [{ kind: "constraint", value: primitive("equal", [value, constant(0)]), place }],
    shown: unknowns.map((subject) => ({ name: subject.name, place: subject.place, subject })),
  };
}

/**
 * Tells which lambdas `fix` may be applied to. If every `fix` is directly applied to a lambda, those are the only ones.
 * Otherwise it may be any.
 */
function fixpointBinders(term: Surface.Expr, { callOf }: Typed): (lambda: Surface.Expr) => boolean {
  const parts = [...reachable([term], subexpressions)];
  const uses = parts.filter((part) => callOf(part, "fix")?.length === 0);
  const binders = new Set(
    parts.flatMap((part) => callOf(part, "fix")?.slice(0, 1) ?? []).filter(({ kind }) => kind === "lambda"),
  );
  return (candidate) => binders.size < uses.length || binders.has(candidate);
}
