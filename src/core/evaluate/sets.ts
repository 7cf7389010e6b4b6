import { remember } from "../../support/collections.js";
import { at } from "../../support/invariant.js";
import { MAX_SET_SIZE } from "../../support/limits.js";
import type { Place } from "../../support/report/source.js";
import { freeVariables } from "../analysis.js";
import type { Expr, ExprOf, Variable } from "../core.js";
import { requireSetSize } from "../primitives.js";
import { equal, hasUndecided, SetValue, setOf, tupleOf, UNDECIDED, type Value } from "../value.js";
import { ValueMap } from "../value-map.js";
import type { Frame, Run } from "./calls.js";
import type { Loop } from "./index-keys.js";

/** The part of the evaluator's compiler, for one function, that sets need in order to compile their subexpressions. */
export interface Compiler {
  compile(expr: Expr): Run;
  slotOf(variable: Variable): number;
  skip(expr: Expr): Value;
  /** The elements that the loop has to visit. They are charged to the budget of steps. */
  elementsToVisit(loop: Loop, set: SetValue, frame: Frame): readonly Value[];
  site(): Place | undefined;
}

/**
 * Returns a callback for each element that one recursive set gains. The callback may throw, to stop the set growing.
 */
export type WatchSet = (name: string, place: Place | undefined) => Emit;

type Emit = (element: Value) => void;
/** Emits the elements of a set one by one, so that a comprehension builds no intermediate sets. */
type Generate = (frame: Frame, emit: Emit) => void;

/**
 * A recursive set under construction. Each listener is called once for each element, whether that was added before or
 * after the listener.
 */
class GrowingSet {
  readonly elements: Value[] = [];
  private readonly known = new ValueMap<"new" | "propagated">();
  private readonly listeners: Emit[] = [];
  private readonly waiting = new ValueMap<(() => void)[]>();
  private propagated = 0;

  add(element: Value): void {
    if (this.known.has(element)) return;
    this.known.set(element, "new");
    this.elements.push(element);
  }

  onEach(listener: Emit): void {
    this.listeners.push(listener);
    for (const element of this.elements.slice(0, this.propagated)) listener(element);
  }

  whenMember(element: Value, listener: () => void): void {
    if (this.known.get(element) === "propagated") listener();
    else remember(this.waiting, element, () => []).push(listener);
  }

  propagateNext(): boolean {
    const element = this.elements[this.propagated];
    if (element === undefined) return false;
    this.propagated++;
    this.known.set(element, "propagated");
    for (const listener of [...this.listeners, ...(this.waiting.get(element) ?? [])]) listener(element);
    return true;
  }
}

/** For each recursive set in scope, a getter for its state in the innermost running evaluation. */
type Growing = ReadonlyMap<Variable, () => GrowingSet>;

/** How far a comprehension may exceed the size limit before its duplicates are dropped and its size is checked. */
const SLACK = MAX_SET_SIZE / 5;

const sizeOf = (element: Value): number => 1 + (element instanceof SetValue ? element.size : 0);

export function compileGather(expr: ExprOf<"gather">, compiler: Compiler): Run {
  const generate = generator(expr, compiler, new Map());
  return (frame) => {
    let elements: Value[] = [];
    let [size, undecided] = [0, false];
    generate(frame, (element) => {
      if (hasUndecided(element)) undecided = true;
      else {
        elements.push(element);
        size += sizeOf(element);
      }
      if (size <= MAX_SET_SIZE + SLACK) return;
      elements = [...setOf(elements).elements];
      size = elements.reduce<number>((sum, distinct) => sum + sizeOf(distinct), 0);
      requireSetSize(size, compiler.site());
    });
    return undecided ? UNDECIDED : setOf(elements);
  };
}

export function compileLeast({ variables, bodies }: ExprOf<"least">, compiler: Compiler, watchSet?: WatchSet): Run {
  let current: GrowingSet[] = [];
  const growing: Growing = new Map(variables.map((variable, i) => [variable, () => at(current, i)]));
  const generators = bodies.map((body) => generator(body, compiler, growing));
  return (frame) => {
    const outer = current;
    const sets = variables.map(() => new GrowingSet());
    let undecided = false;
    current = sets;
    try {
      for (const [i, set] of sets.entries()) {
        const watch = watchSet?.(at(variables, i).name, compiler.site());
        at(generators, i)(frame, (element) => {
          watch?.(element);
          if (hasUndecided(element)) undecided = true;
          else set.add(element);
          requireSetSize(set.elements.length, compiler.site());
        });
      }
      while (sets.some((set) => set.propagateNext()));
    } finally {
      current = outer;
    }
    if (!undecided) return tupleOf(sets.map(({ elements }) => setOf(elements)));
    for (const body of bodies) compiler.skip(body);
    return UNDECIDED;
  };
}

function generator(root: Expr, compiler: Compiler, growing: Growing): Generate {
  const grows = (expr: Expr): boolean => freeVariables(expr).some((variable) => growing.has(variable));
  const growingSet = (expr: Expr): (() => GrowingSet) | undefined =>
    expr.kind === "local" ? growing.get(expr.variable) : undefined;

  function visit(expr: Expr): Generate {
    const set = growingSet(expr);
    if (set) return (_, emit) => set().onEach(emit);
    if (expr.kind === "gather") return grows(expr.source) ? gatherOverGrowing(expr) : gatherOverFixed(expr);
    if (expr.kind === "if") return grows(expr.condition) ? guardedByMembership(expr) : conditional(expr);
    if (expr.kind === "let") {
      const [value, slot, body] = [compiler.compile(expr.value), compiler.slotOf(expr.variable), visit(expr.body)];
      return (frame, emit) => {
        frame[slot] = value(frame);
        body(frame, emit);
      };
    }
    if (expr.kind === "primitive" && expr.operator === "union") {
      const operands = expr.args.map(visit);
      return (frame, emit) => {
        for (const operand of operands) operand(frame, emit);
      };
    }
    if (expr.kind === "primitive" && expr.operator === "set") {
      const items = expr.args.map((arg) => compiler.compile(arg));
      return (frame, emit) => {
        for (const item of items) emit(item(frame));
      };
    }
    const whole = compiler.compile(expr);
    return (frame, emit) => {
      const value = whole(frame);
      for (const element of value === UNDECIDED ? [value] : (value as SetValue).elements) emit(element);
    };
  }

  function gatherOverFixed(expr: ExprOf<"gather" | "forall">): Generate {
    const [source, slot, body] = [compiler.compile(expr.source), compiler.slotOf(expr.variable), visit(expr.body)];
    return (frame, emit) => {
      const set = source(frame);
      if (set === UNDECIDED) return emit(compiler.skip(expr.body));
      for (const element of compiler.elementsToVisit(expr, set as SetValue, frame)) {
        frame[slot] = element;
        body(frame, emit);
      }
    };
  }

  /** The frame is copied, because its slots are overwritten by the time that an element arrives. */
  function gatherOverGrowing(expr: ExprOf<"gather" | "forall">): Generate {
    const [source, slot, body] = [visit(expr.source), compiler.slotOf(expr.variable), visit(expr.body)];
    return (frame, emit) => {
      const saved = frame.slice();
      source(frame, (element) => {
        if (hasUndecided(element)) return emit(UNDECIDED);
        const resumed = saved.slice();
        resumed[slot] = element;
        body(resumed, emit);
      });
    };
  }

  function conditional(expr: ExprOf<"if">): Generate {
    const [condition, consequent, alternative] = [
      compiler.compile(expr.condition),
      visit(expr.consequent),
      visit(expr.alternative),
    ];
    return (frame, emit) => {
      const holds = condition(frame);
      if (holds === UNDECIDED) emit(compiler.skip(expr));
      else (holds ? consequent : alternative)(frame, emit);
    };
  }

  /** The guard `member s x`, where `s` is still growing. */
  function guardedByMembership({ condition, consequent }: ExprOf<"if">): Generate {
    const { args } = condition as ExprOf<"primitive">;
    const [set, source, element, body] = [
      growingSet(at(args, 0)),
      visit(at(args, 0)),
      compiler.compile(at(args, 1)),
      visit(consequent),
    ];
    return (frame, emit) => {
      const wanted = element(frame);
      const saved = frame.slice();
      if (hasUndecided(wanted)) emit(UNDECIDED);
      else if (set) set().whenMember(wanted, () => body(saved, emit));
      else
        source(frame, (arrived) =>
          hasUndecided(arrived) ? emit(UNDECIDED) : equal(arrived, wanted) && body(saved.slice(), emit),
        );
    };
  }

  return visit(root);
}
