import type { SetValue, Value } from "../../core/value.js";
import { remember } from "../../support/collections.js";
import { at } from "../../support/invariant.js";
import { interpreter } from "../interpret.js";
import type { CallResults } from "../known-calls.js";
import { linearForm, type Terms } from "../linear-form.js";
import { type Binder, type Node, operands } from "../node.js";
import type { Instance, Scratch } from "./candidates.js";
import type { DefinitionFacts } from "./facts.js";
import type { LinearConstraint } from "./linear-constraints.js";
import type { BoundedVariable, Inequality } from "./propagate.js";
import type { Variables } from "./variables.js";

interface Accumulator {
  readonly coefficients: Map<BoundedVariable, number>;
  constant: number;
  /** The sum of all that was added, signs aside. */
  magnitude: number;
}

/** Adds a multiple of a node, at these values of the variables in scope. False if the node has no value there. */
type Add = (row: Instance, by: number, sum: Accumulator) => boolean;

/** For one constraint: the combinations tried to find its instances, and again the terms added up in them. */
const MAX_STEPS = 5_000_000;
const OUT_OF_STEPS = Symbol("out of steps");

/**
 * The instances of a linear constraint, unless there are too many. A part that is no variable counts as the most
 * favourable value that it has. An instance without a value is left out, since its failure rules out every solution.
 */
export function groundConstraint(
  { path, terms, plus }: LinearConstraint,
  variables: Variables,
  facts: DefinitionFacts,
  scratch: () => Scratch,
): Inequality[] | undefined {
  const rows = path.length > 0 ? scratch().instancesOf(path, MAX_STEPS) : [NO_VALUES];
  const add = new Adders(facts, variables).adder(
    terms,
    path.filter((step) => "source" in step),
    new Map(),
  );
  try {
    const sums = rows?.flatMap((row) => {
      const sum = { coefficients: new Map(), constant: plus, magnitude: 0 };
      return add(row, 1, sum) ? sum : [];
    });
    return sums?.every(({ magnitude }) => magnitude <= Number.MAX_SAFE_INTEGER / 4)
      ? sums.map(inequalityOf)
      : undefined;
  } catch (thrown) {
    if (thrown === OUT_OF_STEPS) return undefined;
    throw thrown;
  }
}

/** Compiles sums of nodes into functions that add them up. */
class Adders {
  private stepsLeft = MAX_STEPS;
  private readonly calls: CallResults;

  constructor(
    private readonly facts: DefinitionFacts,
    private readonly variables: Variables,
  ) {
    this.calls = { value: (call) => facts.calls.value(call), spend: (steps) => this.spend(steps) };
  }

  private spend(steps: number): void {
    this.stepsLeft -= steps;
    if (this.stepsLeft < 0) throw OUT_OF_STEPS;
  }

  adder(terms: Terms, binders: readonly Binder[], compiled: Map<Node, Add>): Add {
    const { constant, parts } = linearForm(terms);
    const adders = Array.from(parts, ([part, coefficient]) => ({
      coefficient,
      add: remember(compiled, part, () => this.partAdder(part, binders, compiled)),
    }));
    return (row, by, sum) => {
      this.spend(adders.length);
      return addConstant(by * constant, sum) && adders.every(({ coefficient, add }) => add(row, by * coefficient, sum));
    };
  }

  private partAdder(part: Node, binders: readonly Binder[], compiled: Map<Node, Add>): Add {
    const { graph, bounds } = this.facts;
    const [first, second, third] = operands(part);
    const whole = (node: Node): Add => this.adder([[node, 1]], binders, compiled);
    const given = (known: Node, then: (value: Value, ...args: Parameters<Add>) => boolean): Add => {
      const inputs = binders.map((binder) => graph.variable(binder));
      const compute = interpreter(known, inputs, this.calls);
      return (row, by, sum) => {
        const value = compute(row);
        return value !== undefined && then(value, row, by, sum);
      };
    };

    if (part.known) return given(part, (value, _row, by, sum) => addConstant(by * (value as number), sum));
    const byKey = this.variables.includes(part) ? this.variables.of(part) : undefined;
    if (byKey) return given(first, (key, _row, by, sum) => addVariable(byKey.get(key), by, sum));
    if (part.op === "multiply" && (first.known || second.known)) {
      const add = whole(first.known ? second : first);
      return given(first.known ? first : second, (factor, row, by, sum) => add(row, by * (factor as number), sum));
    }
    if (part.op === "if" && first.known) {
      const branches = [whole(second), whole(third)];
      return given(first, (holds, ...args) => at(branches, holds ? 0 : 1)(...args));
    }
    if (part.op === "sum" && first.known) {
      const add = this.adder([[second, 1]], [...binders, part.binder], new Map());
      return given(first, (set, row, by, sum) =>
        (set as SetValue).elements.every((element) => add(extended(row, element), by, sum)),
      );
    }
    const { low, high } = bounds.of(part);
    return (_row, by, sum) => addConstant(by * (by > 0 ? high : low), sum);
  }
}

const NO_VALUES = [] as readonly Value[] as Instance;

/** A sum over a known set evaluates each of its elements, wherever the sum itself is evaluated. */
const extended = (row: Instance, element: Value): Instance => [...row, element] as readonly Value[] as Instance;

function addConstant(value: number, sum: Accumulator): boolean {
  sum.constant += value;
  sum.magnitude += Math.abs(value);
  return true;
}

function addVariable(variable: BoundedVariable | undefined, by: number, sum: Accumulator): boolean {
  if (!variable) return false;
  sum.coefficients.set(variable, (sum.coefficients.get(variable) ?? 0) + by);
  sum.magnitude += Math.abs(by) * Math.max(1, -variable.low, variable.high);
  return true;
}

function inequalityOf({ coefficients, constant }: Accumulator): Inequality {
  return { terms: [...coefficients].filter(([, coefficient]) => coefficient !== 0), constant };
}
