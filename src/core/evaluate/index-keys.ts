import { zip } from "../../support/collections.js";
import { inputsOf } from "../analysis.js";
import type { Expr, ExprOf, Global, Variable } from "../core.js";
import type { IndexKey, Path } from "../set-index.js";
import { Closure, Data, hasUndecided, SetValue, type Value } from "../value.js";

export type Loop = ExprOf<"forall" | "gather" | "fold">;

/** The values in scope at a loop. A look-up evaluates nothing, so a global that is not yet computed has no value. */
export interface LoopScope {
  local(variable: Variable): Value;
  global(global: Global): Value | undefined;
}

/** The symbolic value of a part of the loop's element. */
class ElementPart {
  constructor(readonly path: Path) {}
}
const STATE = Symbol("the state of a fold");
type Symbolic = Value | ElementPart | typeof STATE;
type Bindings = ReadonlyMap<Variable, Symbolic>;

const NO_ELEMENTS = new SetValue([]);
const MAX_TRACED_STEPS = 200;

const isValue = (symbolic: Symbolic | undefined): symbolic is Value =>
  symbolic !== undefined && symbolic !== STATE && !(symbolic instanceof ElementPart);

/**
 * Finds the keys by which the loop's set can be indexed: equations such that the loop does nothing for an element that
 * satisfies none of them. The body is evaluated symbolically, through the functions that it calls, for an element that
 * fails every equation on the way. There is no result if that meets anything that could fail or read an unknown.
 */
export function indexKeysOf(loop: Loop, scope: LoopScope): IndexKey[] | undefined {
  const indexKeys: IndexKey[] = [];
  let stepsLeft = MAX_TRACED_STEPS;

  function trace(expr: Expr, bindings: Bindings): Symbolic | undefined {
    if (--stepsLeft < 0) return undefined;
    const traceAll = (exprs: readonly Expr[]): Symbolic[] | undefined => {
      const results = exprs.map((part) => trace(part, bindings));
      return results.includes(undefined) ? undefined : (results as Symbolic[]);
    };
    switch (expr.kind) {
      case "constant":
        return expr.value;
      case "local":
        return bindings.get(expr.variable) ?? scope.local(expr.variable);
      case "global":
        return scope.global(expr.global);
      case "let": {
        const value = trace(expr.value, bindings);
        return value === undefined ? undefined : trace(expr.body, new Map(bindings).set(expr.variable, value));
      }
      case "if": {
        const holds = trace(expr.condition, bindings);
        return typeof holds === "boolean" ? trace(holds ? expr.consequent : expr.alternative, bindings) : undefined;
      }
      case "field": {
        const whole = trace(expr.of, bindings);
        if (whole instanceof ElementPart)
          return expr.tag.siblings.length === 1 ? new ElementPart([...whole.path, expr.index]) : undefined;
        return whole instanceof Data ? whole.fields[expr.index] : undefined;
      }
      case "apply": {
        const [callee, ...args] = traceAll([expr.callee, ...expr.args]) ?? [];
        return callee instanceof Closure ? call(callee, args) : undefined;
      }
      case "primitive": {
        const args = traceAll(expr.args);
        return args && primitive(expr, args);
      }
      default:
        return undefined;
    }
  }

  function call({ lambda, held }: Closure, args: readonly Symbolic[]): Symbolic | undefined {
    const [variables, values] = [inputsOf(lambda), [...held, ...args]];
    return variables.length === values.length ? trace(lambda.body, new Map(zip(variables, values))) : undefined;
  }

  function primitive({ operator }: ExprOf<"primitive">, [a, b]: readonly Symbolic[]): Symbolic | undefined {
    if (operator === "not") return typeof a === "boolean" ? !a : undefined;
    if (operator === "add") return (a === STATE && b === 0) || (a === 0 && b === STATE) ? STATE : undefined;
    if (operator === "less") return typeof a === "number" && typeof b === "number" ? a < b : undefined;
    if (operator === "set") return a === undefined ? NO_ELEMENTS : undefined;
    const part = a instanceof ElementPart ? a : b;
    const value = a instanceof ElementPart ? b : a;
    if (operator !== "equal" || !(part instanceof ElementPart) || !isValue(value) || hasUndecided(value))
      return undefined;
    indexKeys.push({ path: part.path, value });
    return false;
  }

  const loopBindings = new Map<Variable, Symbolic>([[loop.variable, new ElementPart([])]]);
  const outcome = trace(loop.body, loop.kind === "fold" ? loopBindings.set(loop.state, STATE) : loopBindings);
  const isNoOp =
    loop.kind === "gather"
      ? outcome instanceof SetValue && outcome.size === 0
      : outcome === (loop.kind === "fold" ? STATE : true);
  return isNoOp ? indexKeys : undefined;
}
