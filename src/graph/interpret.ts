import type { Operator } from "../core/core.js";
import { attempt } from "../core/evaluate/outcome.js";
import { applyPrimitive } from "../core/primitives.js";
import { elementsToVisit, type IndexKey } from "../core/set-index.js";
import { Closure, Data, type SetValue, setOf, type Table, tupleOf, type Value } from "../core/value.js";
import { remember, unique } from "../support/collections.js";
import { MAX_INT } from "../support/limits.js";
import { LimitError } from "../support/report/diagnostic.js";
import { equationsOf, type Loop } from "./equations.js";
import type { CallResults } from "./known-calls.js";
import type { Node, NodeOf } from "./node.js";

/** Holds the present value of a variable or of an input. */
interface Register {
  value: Value;
  changedAt: number;
}

interface Compiled {
  /** The registers that its value depends on. */
  readonly registers: readonly Register[];
  readonly run: () => Value | undefined;
}

/**
 * Compiles a node into a function of the inputs, which must decide it. The function has no value where the node fails.
 */
export function interpreter(
  root: Node,
  inputs: readonly Node[],
  calls: CallResults,
): (values: readonly Value[]) => Value | undefined {
  const registers = new Map<object, Register>();
  const registerOf = (key: object): Register => remember(registers, key, () => ({ value: 0, changedAt: 0 }));
  const inputRegisters = inputs.map((input) => registerOf(input.op === "variable" ? input.binder : input));
  const compiled = new Map<Node, Compiled>();
  let clock = 0;

  function assign(register: Register, value: Value): void {
    if (register.value !== value) register.changedAt = ++clock;
    register.value = value;
  }

  /** Nodes are shared, so each keeps its value until one of its registers changes. */
  function compile(node: Node): Compiled {
    return remember(compiled, node, () => {
      const register = node.op === "variable" ? registerOf(node.binder) : registers.get(node);
      if (register) return { registers: [register], run: () => register.value };
      if (node.op === "constant") return { registers: [], run: () => node.value };
      const args = node.args.map(compile);
      const own = "binder" in node ? registerOf(node.binder) : undefined;
      const watched = unique(args.flatMap((arg) => arg.registers)).filter((other) => other !== own);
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
      return { registers: watched, run };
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
    const elements = elementsToVisit(source as SetValue, () => indexKeysOf(node));
    calls.spend(elements.length);
    const register = registerOf(node.binder);
    const results: Value[] = [];
    for (const element of elements) {
      assign(register, element);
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

  function indexKeysOf(node: Loop): IndexKey[] | undefined {
    const keys = equationsOf(node)?.map(({ path, other }) => ({ path, value: compile(other).run() }));
    return keys?.every((key): key is IndexKey => key.value !== undefined) ? keys : undefined;
  }

  function fold(
    node: NodeOf<"fold" | "steps">,
    source: Value | undefined,
    start: Value | undefined,
    body: Compiled["run"],
  ): Value | undefined {
    if (source === undefined) return undefined;
    calls.spend((source as SetValue).elements.length);
    const steps: Value[] = [];
    let state = start;
    for (const element of (source as SetValue).elements) {
      if (state === undefined) break;
      const step = tupleOf([element, state]);
      steps.push(step);
      assign(registerOf(node.binder), step);
      state = body();
    }
    return node.op === "steps" ? setOf(steps) : state;
  }

  const { run } = compile(root);
  return (values) => {
    for (const [i, register] of inputRegisters.entries()) assign(register, values[i] as Value);
    return run();
  };
}

function strict(node: Node, values: readonly Value[], calls: CallResults): Value | undefined {
  const [first, second] = values as [Value, Value];
  switch (node.op) {
    case "nothing":
      return undefined;
    case "digits":
      return first;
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
