import type { Unknown } from "../../core/core.js";
import { mix, type Value } from "../../core/value.js";
import { remember } from "../../support/collections.js";
import { at } from "../../support/invariant.js";
import type { Budget } from "../budget.js";

/** The number of a gate, or its negative for the gate's negation. */
export type Wire = number;

export const TRUE: Wire = 1;
export const FALSE: Wire = -1;

/** That an unknown has the value at the key. For a subset the value is an element. */
export interface Input {
  readonly unknown: Unknown;
  readonly key: Value;
  readonly value: Value;
}

export type Gate =
  | { readonly kind: "input"; readonly inputs: readonly []; readonly input: Input }
  | { readonly kind: "and" | "or"; inputs: readonly Wire[] }
  /** The weights of the inputs that hold total at least the bound. Weights are positive. */
  | { readonly kind: "sum"; inputs: readonly Wire[]; readonly weights: readonly number[]; readonly bound: number };

export type Weighted = readonly [Wire, number];

/** Builds gates. Equal ones are shared, and none has a constant input. */
export class Gates {
  readonly all: Gate[] = [
    { kind: "or", inputs: [] },
    { kind: "and", inputs: [] },
  ];
  /** How many inputs all gates have together. */
  size = 0;
  private readonly sums = new Map<string, Wire>();
  /** By hash. One that collides takes the next number. */
  private readonly junctions = new Map<number, Wire>();

  constructor(private readonly budget: Budget) {}

  input(input: Input): Wire {
    return this.add({ kind: "input", inputs: [], input });
  }

  /** A gate whose one input is given later, with `connect`. */
  open(): Wire {
    return this.add({ kind: "or", inputs: [] });
  }

  connect(open: Wire, input: Wire): void {
    this.all[open] =
      input === TRUE ? { kind: "and", inputs: [] } : { kind: "or", inputs: input === FALSE ? [] : [input] };
  }

  and(wires: readonly Wire[]): Wire {
    return this.junction("and", wires, FALSE);
  }

  or(wires: readonly Wire[]): Wire {
    return this.junction("or", wires, TRUE);
  }

  /** The weights of the wires that hold total at least the bound. They may have any sign. */
  atLeast(weighted: readonly Weighted[], least: number): Wire {
    const { constant, parts } = normalised(weighted);
    const bound = least - constant;
    const [inputs, weights] = [parts.map(([wire]) => wire), parts.map(([, weight]) => Math.min(weight, bound))];
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    if (bound <= 0 || total < bound) return bound <= 0 ? TRUE : FALSE;
    if (weights.every((weight) => weight === bound)) return this.or(inputs);
    if (weights.every((weight) => total - weight < bound)) return this.and(inputs);
    return remember(this.sums, `${bound} ${inputs} ${weights}`, () =>
      this.add({ kind: "sum", inputs, weights, bound }),
    );
  }

  add(gate: Gate): Wire {
    this.size += gate.inputs.length;
    this.budget.spend(1 + (gate.inputs.length >> 2));
    return this.all.push(gate) - 1;
  }

  private junction(kind: "and" | "or", wires: readonly Wire[], decisive: Wire): Wire {
    if (wires.includes(decisive)) return decisive;
    const sorted = wires.filter((wire) => wire !== -decisive).sort((a, b) => Math.abs(a) - Math.abs(b));
    if (sorted.some((wire, i) => sorted[i - 1] === -wire)) return decisive;
    const inputs = sorted.filter((wire, i) => sorted[i - 1] !== wire);
    if (inputs.length <= 1) return inputs[0] ?? -decisive;
    for (let hash = inputs.reduce(mix, kind.length); ; hash++) {
      const wire = remember(this.junctions, hash, () => this.add({ kind, inputs }));
      const gate = at(this.all, wire);
      if (
        gate.kind === kind &&
        gate.inputs.length === inputs.length &&
        gate.inputs.every((input, i) => input === inputs[i])
      )
        return wire;
    }
  }
}

/** The same sum, with each gate once and with a positive weight. */
export function normalised(weighted: readonly Weighted[]): { readonly constant: number; readonly parts: Weighted[] } {
  let constant = 0;
  const byGate = new Map<number, number>();
  for (const [wire, weight] of weighted) {
    if (wire < 0) constant += weight;
    byGate.set(Math.abs(wire), (byGate.get(Math.abs(wire)) ?? 0) + Math.sign(wire) * weight);
  }
  const parts: Weighted[] = [];
  for (const [gate, weight] of [...byGate].sort(([a], [b]) => a - b)) {
    if (gate === TRUE || weight < 0) constant += weight;
    if (gate !== TRUE && weight !== 0) parts.push([Math.sign(weight) * gate, Math.abs(weight)]);
  }
  return { constant, parts };
}
