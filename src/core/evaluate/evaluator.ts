import { remember } from "../../support/collections.js";
import { at } from "../../support/invariant.js";
import type { Place } from "../../support/report/source.js";
import { freeVariables, inputsOf, readsUnknowns } from "../analysis.js";
import type { Expr, ExprOf, Global, Lambda, Unknown, Variable } from "../core.js";
import { applyPrimitive, Failure, failDeliberately, isDeliberate, lookUp, PRIMITIVES } from "../primitives.js";
import { elementsToVisit } from "../set-index.js";
import { Closure, Data, hasUndecided, type SetValue, Table, UNDECIDED, type Value } from "../value.js";
import { Calls, type CompiledLambda, type Frame, type Run } from "./calls.js";
import { indexKeysOf, type Loop } from "./index-keys.js";
import { type Compiler, compileGather, compileLeast, type WatchSet } from "./sets.js";

/** Gives the unknowns their values. */
export interface World {
  read(unknown: Unknown, key: Value, place: Place | undefined): Value;
  /** Called with the value of each watched expression. */
  onValue?(expr: Expr, value: Value): void;
  /** Called with code that was not run, because whether it is reached is undecided. */
  onSkip?(expr: Expr): void;
  /** Called with each range that is made. To list one takes time, but no steps. */
  onRange?(range: SetValue): void;
}

const NO_WORLD: World = { read: () => UNDECIDED };

/** Call by value over Core: the definition of the language. Each expression is turned into a closure once. */
export class Evaluator {
  readonly calls = new Calls();
  world = NO_WORLD;
  private readonly compiledLambdas = new Map<Lambda, CompiledLambda>();
  private readonly roots = new Map<Expr, Run>();
  private readonly knownGlobals = new Map<Global, Value>();
  private readonly worldGlobals = new Map<Global, Value>();

  constructor(
    readonly watched: ReadonlySet<Expr> = new Set(),
    readonly watchSet?: WatchSet,
  ) {}

  /** Switches to other values for the unknowns. Cached globals that depend on no unknown are kept. */
  enter(world: World = NO_WORLD): void {
    this.world = world;
    this.worldGlobals.clear();
    this.calls.reset();
  }

  /** A failure in code that has no place of its own is blamed on `place`. */
  evaluate(closed: Expr, place?: Place): Value {
    this.calls.site = place;
    return remember(this.roots, closed, () => new FunctionCompiler(this, []).compile(closed))([]);
  }

  applyAt(callee: Value, args: readonly Value[], place: Place | undefined): Value {
    this.calls.site = place;
    return this.apply(callee, args);
  }

  apply(callee: Value, args: readonly Value[]): Value {
    if (args.length === 0) return callee;
    if (callee instanceof Table) {
      const key = args[0] as Value;
      return hasUndecided(key) ? UNDECIDED : this.apply(lookUp(callee, key, this.calls.site), args.slice(1));
    }
    if (!(callee instanceof Closure)) return UNDECIDED;
    const code = this.codeOf(callee.lambda);
    const frame = callee.held.length === 0 ? args.slice() : [...callee.held, ...args];
    if (frame.length < code.width) return new Closure(callee.lambda, frame);
    if (frame.length === code.width) return this.calls.call(code, frame);
    const extra = frame.splice(code.width);
    return this.apply(this.calls.call(code, frame), extra);
  }

  globalValue(global: Global): Value {
    const { body } = global;
    return (
      this.knownGlobals.get(global) ??
      remember(readsUnknowns(body) && body.kind !== "lambda" ? this.worldGlobals : this.knownGlobals, global, () => {
        if (body.kind === "lambda") this.codeOf(body).recursive ||= global.recursive;
        const caller = this.calls.site;
        const value = this.evaluate(body, global.place ?? caller);
        this.calls.site = caller;
        return value;
      })
    );
  }

  computedValue(global: Global): Value | undefined {
    return this.knownGlobals.get(global) ?? this.worldGlobals.get(global);
  }

  private codeOf(lambda: Lambda): CompiledLambda {
    return remember(this.compiledLambdas, lambda, () => {
      const variables = inputsOf(lambda);
      const run = new FunctionCompiler(this, variables).compile(lambda.body);
      return { lambda, width: variables.length, run, recursive: false, activations: 0 };
    });
  }
}

const isKnown = (expr: Expr): boolean =>
  ["apply", "primitive", "forall", "gather", "fold", "least"].includes(expr.kind) &&
  freeVariables(expr).length === 0 &&
  !readsUnknowns(expr);

/** A known value is computed once, however many solutions are confirmed. */
function cached(run: Run): Run {
  let value: Value | undefined;
  return (frame) => {
    value ??= run(frame);
    return value;
  };
}

class FunctionCompiler implements Compiler {
  private readonly slots: Map<Variable, number>;

  constructor(
    private readonly evaluator: Evaluator,
    inputs: readonly Variable[],
  ) {
    this.slots = new Map(inputs.map((variable, slot) => [variable, slot]));
  }

  slotOf(variable: Variable): number {
    return remember(this.slots, variable, () => this.slots.size);
  }

  site(): Place | undefined {
    return this.evaluator.calls.site;
  }

  elementsToVisit(loop: Loop, set: SetValue, frame: Frame): readonly Value[] {
    const elements = elementsToVisit(set, () =>
      indexKeysOf(loop, {
        local: (variable) => frame[this.slotOf(variable)] as Value,
        global: (global) => this.evaluator.computedValue(global),
      }),
    );
    this.evaluator.calls.spend(elements.length);
    return elements;
  }

  skip(expr: Expr): Value {
    this.evaluator.world.onSkip?.(expr);
    return UNDECIDED;
  }

  compile(expr: Expr): Run {
    const run = isKnown(expr) ? cached(this.compileByKind(expr)) : this.compileByKind(expr);
    if (!this.evaluator.watched.has(expr)) return run;
    return (frame) => {
      const value = run(frame);
      this.evaluator.world.onValue?.(expr, value);
      return value;
    };
  }

  private compileAll(exprs: readonly Expr[]): (frame: Frame) => Value[] {
    const runs = exprs.map((expr) => this.compile(expr));
    const [first, second] = runs as [Run, Run];
    if (runs.length === 1) return (frame) => [first(frame)];
    if (runs.length === 2) return (frame) => [first(frame), second(frame)];
    return (frame) => runs.map((run) => run(frame));
  }

  private compileByKind(expr: Expr): Run {
    const { evaluator } = this;
    switch (expr.kind) {
      case "constant":
        return () => expr.value;
      case "local": {
        const slot = this.slotOf(expr.variable);
        return (frame) => frame[slot] as Value;
      }
      case "global": {
        const run = (): Value => evaluator.globalValue(expr.global);
        return expr.global.body.kind === "lambda" ? cached(run) : run;
      }
      case "lambda": {
        const slots = freeVariables(expr).map((variable) => this.slotOf(variable));
        return (frame) =>
          new Closure(
            expr,
            slots.map((slot) => frame[slot] as Value),
          );
      }
      case "apply":
        return this.application(expr);
      case "let": {
        const [value, slot, body] = [this.compile(expr.value), this.slotOf(expr.variable), this.compile(expr.body)];
        return (frame) => {
          frame[slot] = value(frame);
          return body(frame);
        };
      }
      case "if": {
        const [condition, consequent, alternative] = [
          this.compile(expr.condition),
          this.compile(expr.consequent),
          this.compile(expr.alternative),
        ];
        return (frame) => {
          const holds = condition(frame);
          return holds === true ? consequent(frame) : holds === false ? alternative(frame) : this.skip(expr);
        };
      }
      case "primitive":
        return this.primitive(expr);
      case "construct": {
        const fields = this.compileAll(expr.args);
        return (frame) => new Data(expr.tag, fields(frame));
      }
      case "field":
      case "is": {
        const of = this.compile(expr.of);
        return (frame) => {
          const data = of(frame);
          if (data === UNDECIDED) return data;
          return expr.kind === "is"
            ? data instanceof Data && data.tag === expr.tag
            : ((data as Data).fields[expr.index] as Value);
        };
      }
      case "forall":
        return this.forall(expr);
      case "fold":
        return this.fold(expr);
      case "gather":
        return compileGather(expr as ExprOf<"gather">, this);
      case "least":
        return compileLeast(expr, this, evaluator.watchSet);
      case "read": {
        const key = this.compile(expr.key);
        return (frame) => evaluator.world.read(expr.unknown, key(frame), evaluator.calls.site);
      }
    }
  }

  private application({ callee, args, place }: ExprOf<"apply">): Run {
    const { evaluator } = this;
    const { calls } = evaluator;
    const [target, operands] = [this.compile(callee), this.compileAll(args)];
    if (!place) return (frame) => evaluator.apply(target(frame), operands(frame));
    return (frame) => {
      const f = target(frame);
      const values = operands(frame);
      const outer = calls.site;
      const value = evaluator.applyAt(f, values, place);
      calls.site = outer;
      return value;
    };
  }

  private primitive(expr: ExprOf<"primitive">): Run {
    const { operator, args, place } = expr;
    const { calls } = this.evaluator;
    const divides = operator === "divide" || operator === "remainder" || operator === "mulDiv";
    function undecided(last: Value | undefined): Value {
      if (divides && last === 0) throw new Failure("division by zero", place ?? calls.site);
      return UNDECIDED;
    }
    if (operator === "set" || operator === "mulDiv") {
      const items = this.compileAll(args);
      return (frame) => {
        const values = items(frame);
        return values.some(hasUndecided)
          ? undecided(values.at(-1))
          : applyPrimitive(operator, values, place ?? calls.site);
      };
    }
    const compute = isDeliberate(expr) ? failDeliberately : PRIMITIVES[operator];
    const first = this.compile(at(args, 0));
    const second = args[1] ? this.compile(args[1]) : () => 0;
    return (frame) => {
      const a = first(frame);
      const b = second(frame);
      if (hasUndecided(a) || hasUndecided(b)) return undecided(b);
      const value = compute(a, b, place ?? calls.site);
      if (operator === "union") calls.spend((value as SetValue).size);
      else if (operator === "range") this.evaluator.world.onRange?.(value as SetValue);
      return value;
    };
  }

  private forall(expr: ExprOf<"forall" | "gather">): Run {
    const [source, slot, body] = [this.compile(expr.source), this.slotOf(expr.variable), this.compile(expr.body)];
    return (frame) => {
      const set = source(frame);
      if (set === UNDECIDED) return this.skip(expr);
      let verdict: Value = true;
      for (const element of this.elementsToVisit(expr, set as SetValue, frame)) {
        frame[slot] = element;
        const holds = body(frame);
        if (holds !== true && verdict !== UNDECIDED) verdict = holds;
      }
      return verdict;
    };
  }

  private fold(expr: ExprOf<"fold">): Run {
    const [source, start, body] = [this.compile(expr.source), this.compile(expr.start), this.compile(expr.body)];
    const [elementSlot, stateSlot] = [this.slotOf(expr.variable), this.slotOf(expr.state)];
    return (frame) => {
      const set = source(frame);
      let state = start(frame);
      if (set === UNDECIDED) return this.skip(expr);
      for (const element of this.elementsToVisit(expr, set as SetValue, frame)) {
        frame[elementSlot] = element;
        frame[stateSlot] = state;
        state = body(frame);
      }
      return state;
    };
  }
}
