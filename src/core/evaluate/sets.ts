import { remember } from "../../support/collections.js";
import { at } from "../../support/invariant.js";
import { MAX_SET_SIZE } from "../../support/limits.js";
import type { Place } from "../../support/report/source.js";
import { freeVariables } from "../analysis.js";
import type { Expr, ExprOf, Variable } from "../core.js";
import { requireSetSize } from "../primitives.js";
import { equal, isVague, SetValue, setOf, tupleOf, UNDECIDED, type Value } from "../value.js";
import { ValueMap } from "../value-map.js";
import type { Frame, Run } from "./calls.js";
import type { Loop } from "./clues.js";

/** What the evaluation of sets needs from that of other expressions, within one function. */
export interface Compiler {
  compile(expr: Expr): Run;
  slotOf(variable: Variable): number;
  skip(expr: Expr): Value;
  /** The elements that matter to the loop, counted as steps. */
  visited(loop: Loop, set: SetValue, frame: Frame): readonly Value[];
  site(): Place | undefined;
}

/** Gives the function that hears each element of one recursive set. It may throw, to stop the set. */
export type WatchSet = (name: string, place: Place | undefined) => Emit;

type Emit = (element: Value) => void;
/** Hands over the elements of a set one by one, so that a comprehension builds no sets on the way. */
type Generate = (frame: Frame, emit: Emit) => void;

/** A recursive set under construction. Each listener hears of each element once, whenever it arrives. */
class GrowingSet {
  readonly elements: Value[] = [];
  private readonly known = new ValueMap<"new" | "announced">();
  private readonly listeners: Emit[] = [];
  private readonly waiting = new ValueMap<(() => void)[]>();
  private announced = 0;

  add(element: Value): void {
    if (this.known.has(element)) return;
    this.known.set(element, "new");
    this.elements.push(element);
  }

  onEach(listener: Emit): void {
    this.listeners.push(listener);
    for (const element of this.elements.slice(0, this.announced)) listener(element);
  }

  onArrival(element: Value, listener: () => void): void {
    if (this.known.get(element) === "announced") listener();
    else remember(this.waiting, element, () => []).push(listener);
  }

  announceNext(): boolean {
    const element = this.elements[this.announced];
    if (element === undefined) return false;
    this.announced++;
    this.known.set(element, "announced");
    for (const listener of [...this.listeners, ...(this.waiting.get(element) ?? [])]) listener(element);
    return true;
  }
}

/** The recursive sets in scope, as they are in the evaluation now running. */
type Growing = ReadonlyMap<Variable, () => GrowingSet>;

/** How far past the limit a comprehension gets before its repeats are dropped and it is measured. */
const SLACK = MAX_SET_SIZE / 5;

const weightOf = (element: Value): number => 1 + (element instanceof SetValue ? element.elements.length : 0);

export function compileGather(expr: ExprOf<"gather">, compiler: Compiler): Run {
  const generate = generator(expr, compiler, new Map());
  return (frame) => {
    let elements: Value[] = [];
    let [weight, undecided] = [0, false];
    generate(frame, (element) => {
      if (isVague(element)) undecided = true;
      else {
        elements.push(element);
        weight += weightOf(element);
      }
      if (weight <= MAX_SET_SIZE + SLACK) return;
      elements = [...setOf(elements).elements];
      weight = elements.reduce<number>((sum, distinct) => sum + weightOf(distinct), 0);
      requireSetSize(weight, compiler.site());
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
          if (isVague(element)) undecided = true;
          else set.add(element);
          requireSetSize(set.elements.length, compiler.site());
        });
      }
      while (sets.some((set) => set.announceNext()));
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
    if (expr.kind === "gather") return grows(expr.source) ? gatherLater(expr) : gatherNow(expr);
    if (expr.kind === "if") return grows(expr.condition) ? onceMember(expr) : conditional(expr);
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

  function gatherNow(expr: ExprOf<"gather" | "forall">): Generate {
    const [source, slot, body] = [compiler.compile(expr.source), compiler.slotOf(expr.variable), visit(expr.body)];
    return (frame, emit) => {
      const set = source(frame);
      if (set === UNDECIDED) return emit(compiler.skip(expr.body));
      for (const element of compiler.visited(expr, set as SetValue, frame)) {
        frame[slot] = element;
        body(frame, emit);
      }
    };
  }

  /** The frame is copied, because it has moved on by the time an element arrives. */
  function gatherLater(expr: ExprOf<"gather" | "forall">): Generate {
    const [source, slot, body] = [visit(expr.source), compiler.slotOf(expr.variable), visit(expr.body)];
    return (frame, emit) => {
      const saved = frame.slice();
      source(frame, (element) => {
        if (isVague(element)) return emit(UNDECIDED);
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
  function onceMember({ condition, consequent }: ExprOf<"if">): Generate {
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
      if (isVague(wanted)) emit(UNDECIDED);
      else if (set) set().onArrival(wanted, () => body(saved, emit));
      else
        source(frame, (arrived) =>
          isVague(arrived) ? emit(UNDECIDED) : equal(arrived, wanted) && body(saved.slice(), emit),
        );
    };
  }

  return visit(root);
}
