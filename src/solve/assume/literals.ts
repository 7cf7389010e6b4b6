import { Data, listOf, setOf, tupleOf, type Value } from "../../core/value.js";
import type { Expr } from "../../front/syntax/tree.js";
import type { Scope } from "../../front/types/scopes.js";
import { tagOf } from "../../front/types/tags.js";
import { fieldTypes, isBuiltin, partsOf, resolved, type Type } from "../../front/types/type.js";
import type { Typed } from "../../front/types/typecheck.js";
import { zip } from "../../support/collections.js";
import { at } from "../../support/invariant.js";

/** `f a b` and `(f a) b` are both `f` with two arguments. */
export function callIn(expr: Expr): [callee: Expr, args: Expr[]] {
  if (expr.kind !== "apply") return [expr, []];
  const [callee, args] = callIn(expr.callee);
  return [callee, [...args, ...expr.args]];
}

/** Reads values that are written out in full. It gives nothing for any other expression, or one of another type. */
export class LiteralReader {
  constructor(
    private readonly typed: Typed,
    private readonly scope: Scope,
  ) {}

  value(expr: Expr, wanted: Type): Value | undefined {
    const type = resolved(wanted);
    switch (expr.kind) {
      case "literal": {
        const name = typeof expr.value === "number" ? "Int" : typeof expr.value === "string" ? "String" : "Bool";
        return isBuiltin(type, name) ? expr.value : undefined;
      }
      case "negate": {
        const operand = this.value(expr.operand, type);
        return typeof operand === "number" ? 0 - operand : undefined;
      }
      case "tuple": {
        const items = type.kind === "tuple" ? this.values(expr.items, type.items) : undefined;
        return items && tupleOf(items);
      }
      case "set":
      case "list": {
        const isSet = expr.kind === "set";
        if (!isBuiltin(type, isSet ? "Set" : "List") || ("rest" in expr && expr.rest)) return undefined;
        const items = this.all(expr.items, at(partsOf(type), 0));
        return items && (isSet ? setOf(items) : listOf(items));
      }
      default:
        return this.constructed(expr, type);
    }
  }

  all(exprs: readonly Expr[], type: Type): Value[] | undefined {
    return this.values(
      exprs,
      exprs.map(() => type),
    );
  }

  values(exprs: readonly Expr[], types: readonly Type[]): Value[] | undefined {
    const values = zip(exprs, types).map(([expr, type]) => this.value(expr, type));
    return exprs.length === types.length && values.every((value) => value !== undefined) ? values : undefined;
  }

  private constructed(expr: Expr, type: Type): Value | undefined {
    const [callee, args] = callIn(expr);
    const [declared, another] = (callee.kind === "capital" && this.scope.constructors.get(callee.name.text)) || [];
    const ctor = declared && !another ? this.typed.variants.get(declared) : undefined;
    if (!ctor || type.kind !== "named" || ctor.of !== type.declared) return undefined;
    const fields = this.values(args, fieldTypes(ctor, type.args));
    return fields && new Data(tagOf(ctor), fields);
  }
}
