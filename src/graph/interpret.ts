import type { Operator } from "../core/core.js";
import type { Evaluator } from "../core/evaluate/evaluator.js";
import { attempt, type Outcome } from "../core/evaluate/outcome.js";
import { applyPrimitive } from "../core/primitives.js";
import { type Clue, elementsToVisit } from "../core/set-index.js";
import { Closure, Data, type SetValue, setOf, type Table, tupleOf, type Value } from "../core/value.js";
import { ValueMap } from "../core/value-map.js";
import { remember, unique } from "../support/collections.js";
import { MAX_INT } from "../support/limits.js";
import { LimitError } from "../support/report/diagnostic.js";
import type { Place } from "../support/report/source.js";
import { equationsOf, type Loop } from "./clues.js";
import type { Node, NodeOf } from "./node.js";

/** Calls of functions that read no unknown, each made once. */
export class KnownCalls {
  /** Once every call that a solution can make has been made, any other is idle, and may not even end. */
  complete = false;
  private readonly outcomes = new ValueMap<Outcome>();

  constructor(readonly evaluator: Evaluator) {}

  outcome([callee, ...args]: readonly Value[], place?: Place): Outcome | undefined {
    const key = tupleOf([callee as Value, ...args]);
    if (this.complete) return this.outcomes.get(key);
    return remember(this.outcomes, key, () => attempt(() => this.evaluator.applyAt(callee as Value, args, place)));
  }

  value(call: readonly Value[]): Value | undefined {
    const outcome = this.outcome(call);
    return outcome && "value" in outcome ? outcome.value : undefined;
  }
}

interface Cell {
  value: Value;
  changedAt: number;
}

interface Compiled {
  /** The cells that its value depends on. */
  readonly cells: readonly Cell[];
  readonly run: () => Value | undefined;
}

/** A node as a function of some of its parts, which are all that it needs. It has no value where it would fail. */
export function interpreter(
  root: Node,
  inputs: readonly Node[],
  calls: KnownCalls,
): (values: readonly Value[]) => Value | undefined {
  const cells = new Map<object, Cell>();
  const cellOf = (key: object): Cell => remember(cells, key, () => ({ value: 0, changedAt: 0 }));
  const inputCells = inputs.map((input) => cellOf(input.op === "variable" ? input.binder : input));
  const compiled = new Map<Node, Compiled>();
  let clock = 0;

  function assign(cell: Cell, value: Value): void {
    if (cell.value !== value) cell.changedAt = ++clock;
    cell.value = value;
  }

  /** Nodes are shared, so each keeps its value until one of its cells changes. */
  function compile(node: Node): Compiled {
    return remember(compiled, node, () => {
      const cell = node.op === "variable" ? cellOf(node.binder) : cells.get(node);
      if (cell) return { cells: [cell], run: () => cell.value };
      if (node.op === "constant") return { cells: [], run: () => node.value };
      const args = node.args.map(compile);
      const own = "binder" in node ? cellOf(node.binder) : undefined;
      const watched = unique(args.flatMap((arg) => arg.cells)).filter((other) => other !== own);
      const compute = operation(
        node,
        args.map(({ run }) => run),
      );
      let computedAt = -1;
      let value: Value | undefined;
      const run = (): Value | undefined => {
        if (computedAt < 0 || watched.some(({ changedAt }) => changedAt > computedAt)) {
          value = compute();
          computedAt = clock;
        }
        return value;
      };
      return { cells: watched, run };
    });
  }

  function operation(node: Node, args: readonly Compiled["run"][]): Compiled["run"] {
    const [first, second, third] = args as [Compiled["run"], Compiled["run"], Compiled["run"]];
    if (node.op === "and" || node.op === "or" || node.op === "if") {
      const [ifTrue, ifFalse] =
        node.op === "and" ? [second, () => false] : node.op === "or" ? [() => true, second] : [second, third];
      return () => {
        const holds = first();
        return holds === undefined ? undefined : holds ? ifTrue() : ifFalse();
      };
    }
    if (node.op === "fold" || node.op === "steps") return () => fold(node, first(), second(), third);
    if (node.op === "distinct") return () => loop(node, first(), () => (third() ? second() : undefined));
    if ("binder" in node) return () => loop(node as Loop, first(), second);
    return () => {
      const values = args.map((arg) => arg());
      return values.includes(undefined) ? undefined : strict(node, values as Value[], calls);
    };
  }

  function loop(node: Loop, source: Value | undefined, body: Compiled["run"]): Value | undefined {
    if (source === undefined) return undefined;
    const elements = elementsToVisit(source as SetValue, () => cluesOf(node));
    calls.evaluator.calls.spend(elements.length);
    const cell = cellOf(node.binder);
    const results: Value[] = [];
    for (const element of elements) {
      assign(cell, element);
      const result = body();
      if (node.op === "forall" && result === false) return false;
      if (result !== undefined) results.push(result);
    }
    // An element without a value is never reached, or has an effect that rules the assignment out.
    if (node.op === "forall") return true;
    if (node.op === "gather") return setOf(results.flatMap((set) => (set as SetValue).elements));
    if (node.op === "distinct") return setOf(results).elements.length === results.length;
    const sum = (results as number[]).reduce((total, term) => total + term, 0);
    return Math.abs(sum) <= MAX_INT ? sum : undefined;
  }

  function cluesOf(node: Loop): Clue[] | undefined {
    const clues = equationsOf(node)?.map(({ path, other }) => ({ path, value: compile(other).run() }));
    return clues?.every((clue): clue is Clue => clue.value !== undefined) ? clues : undefined;
  }

  function fold(
    node: NodeOf<"fold" | "steps">,
    source: Value | undefined,
    start: Value | undefined,
    body: Compiled["run"],
  ): Value | undefined {
    if (source === undefined) return undefined;
    calls.evaluator.calls.spend((source as SetValue).elements.length);
    const steps: Value[] = [];
    let state = start;
    for (const element of (source as SetValue).elements) {
      if (state === undefined) break;
      const step = tupleOf([element, state]);
      steps.push(step);
      assign(cellOf(node.binder), step);
      state = body();
    }
    return node.op === "steps" ? setOf(steps) : state;
  }

  const { run } = compile(root);
  return (values) => {
    for (const [i, cell] of inputCells.entries()) assign(cell, values[i] as Value);
    return run();
  };
}

function strict(node: Node, values: readonly Value[], calls: KnownCalls): Value | undefined {
  const [first, second] = values as [Value, Value];
  switch (node.op) {
    case "nothing":
      return undefined;
    case "construct":
      return new Data(node.tag, values);
    case "is":
      return first instanceof Data && first.tag === node.tag;
    case "field":
      return first instanceof Data && first.tag === node.tag ? first.fields[node.index] : undefined;
    case "closure":
      return new Closure(node.lambda, values);
    case "lookUp":
      return (first as Table).entries.get(second);
    case "hasKey":
      return (first as Table).entries.get(second) !== undefined;
    case "call":
      return calls.value(values);
    case "returns":
      return calls.value(values) !== undefined;
    default: {
      const outcome = attempt(() => applyPrimitive(node.op as Operator, values));
      if ("problem" in outcome && outcome.problem instanceof LimitError) throw outcome.problem;
      return "value" in outcome ? outcome.value : undefined;
    }
  }
}
