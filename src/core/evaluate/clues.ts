import { zip } from "../../support/collections.js";
import { freeVariables } from "../analysis.js";
import type { Expr, ExprOf, Global, Variable } from "../core.js";
import type { Clue, Path } from "../set-index.js";
import { Closure, Data, isVague, SetValue, type Value } from "../value.js";

export type Loop = ExprOf<"forall" | "gather" | "fold">;

/** What is in scope at a loop. Nothing is computed to answer. */
export interface Surroundings {
  local(variable: Variable): Value;
  global(global: Global): Value | undefined;
}

/** Stands for a part of the loop's element. */
class Part {
  constructor(readonly path: Path) {}
}
const STATE = Symbol("the state of a fold");
type Sketch = Value | Part | typeof STATE;
type Bindings = ReadonlyMap<Variable, Sketch>;

const NO_ELEMENTS = new SetValue([]);
const MAX_TRACED_STEPS = 200;

const isValue = (sketch: Sketch | undefined): sketch is Value =>
  sketch !== undefined && sketch !== STATE && !(sketch instanceof Part);

/**
 * Equations such that the loop does nothing for an element that meets none of them. They are found by tracing the body,
 * through the templates that it calls, for an element that fails every equation on the way. The trace gives up at
 * anything that could fail or read an unknown.
 */
export function cluesOf(loop: Loop, around: Surroundings): Clue[] | undefined {
  const clues: Clue[] = [];
  let stepsLeft = MAX_TRACED_STEPS;

  function trace(expr: Expr, bindings: Bindings): Sketch | undefined {
    if (--stepsLeft < 0) return undefined;
    const traceAll = (exprs: readonly Expr[]): Sketch[] | undefined => {
      const sketches = exprs.map((part) => trace(part, bindings));
      return sketches.includes(undefined) ? undefined : (sketches as Sketch[]);
    };
    switch (expr.kind) {
      case "constant":
        return expr.value;
      case "local":
        return bindings.get(expr.variable) ?? around.local(expr.variable);
      case "global":
        return around.global(expr.global);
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
        if (whole instanceof Part)
          return expr.tag.siblings.length === 1 ? new Part([...whole.path, expr.index]) : undefined;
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

  function call({ lambda, held }: Closure, args: readonly Sketch[]): Sketch | undefined {
    const [variables, values] = [
      [...freeVariables(lambda), ...lambda.parameters],
      [...held, ...args],
    ];
    return variables.length === values.length ? trace(lambda.body, new Map(zip(variables, values))) : undefined;
  }

  function primitive({ operator }: ExprOf<"primitive">, [a, b]: readonly Sketch[]): Sketch | undefined {
    if (operator === "not") return typeof a === "boolean" ? !a : undefined;
    if (operator === "add") return (a === STATE && b === 0) || (a === 0 && b === STATE) ? STATE : undefined;
    if (operator === "set") return a === undefined ? NO_ELEMENTS : undefined;
    const part = a instanceof Part ? a : b;
    const value = a instanceof Part ? b : a;
    if (operator !== "equal" || !(part instanceof Part) || !isValue(value) || isVague(value)) return undefined;
    clues.push({ path: part.path, value });
    return false;
  }

  const own = new Map<Variable, Sketch>([[loop.variable, new Part([])]]);
  const outcome = trace(loop.body, loop.kind === "fold" ? own.set(loop.state, STATE) : own);
  const isIdle =
    loop.kind === "gather"
      ? outcome instanceof SetValue && outcome.elements.length === 0
      : outcome === (loop.kind === "fold" ? STATE : true);
  return isIdle ? clues : undefined;
}
