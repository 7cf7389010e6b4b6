import { remember } from "../../support/collections.js";
import { components } from "../../support/graph.js";
import { at } from "../../support/invariant.js";
import type { Gate, Gates, Wire } from "./gates.js";

/**
 * On a cycle of gates, a negation could make up answer sets or lose them. So there each gate that is read negatively
 * gets a twin that says it is false. Both are derived from positive premises alone, and a gate that needs its own value
 * is then neither true nor false.
 */
export function withPositiveCycles(gates: Gates, roots: readonly Wire[]): void {
  const inputsOf = (gate: number): number[] => at(gates.all, gate).inputs.map(Math.abs);
  for (const { members, cyclic } of components(roots.map(Math.abs), inputsOf)) {
    if (!cyclic) continue;
    const originals = new Map(members.map((gate) => [gate, at(gates.all, gate)]));
    const twins = new Map<number, Wire>();
    const positive = (wire: Wire): Wire =>
      wire < 0 && originals.has(-wire) ? remember(twins, -wire, () => gates.open()) : wire;
    const rewired = (gate: Gate): Gate =>
      gate.kind === "input" ? gate : { ...gate, inputs: gate.inputs.map(positive) };
    for (const [gate, original] of originals) gates.all[gate] = rewired(original);
    for (const [gate, twin] of twins) gates.all[twin] = rewired(negationOf(originals.get(gate) as Gate));
  }
}

function negationOf(gate: Gate): Gate {
  const inputs = gate.inputs.map((wire) => -wire);
  if (gate.kind !== "sum") return { kind: gate.kind === "and" ? "or" : "and", inputs };
  return { ...gate, inputs, bound: gate.weights.reduce((total, weight) => total + weight, 1 - gate.bound) };
}
