import type { Statement } from "../../core/statements.js";
import type { Value } from "../../core/value.js";
import { at } from "../../support/invariant.js";
import type { Nogood } from "./constraints.js";
import { FALSE, type Gate, type Input, TRUE, type Weighted, type Wire } from "./gates.js";

/** What one statement asks of the gates. */
export interface Outputs {
  readonly statement: Statement;
  readonly nogoods: readonly Nogood[];
  /** For an objective, as something to minimise. */
  readonly cost?: { readonly constant: number; readonly parts: readonly Weighted[] };
  /** For a shown value: each value that it may have, or for a set each element. */
  readonly shown?: { readonly byElements: boolean; readonly values: readonly (readonly [Wire, Value])[] };
}

/** A statement's outputs, with the ground rules for the gates that it is the first to need. */
export interface Netlist extends Outputs {
  readonly inputs: readonly (readonly [Wire, Input])[];
  /** The head holds if all wires of the body do. */
  readonly rules: readonly { readonly head: Wire; readonly body: readonly Wire[] }[];
  readonly sums: readonly (readonly [Wire, Gate & { readonly kind: "sum" }])[];
  /** The sums that must not reach their bounds. */
  readonly limits: Netlist["sums"];
  /** In literals. */
  readonly size: number;
}

export const wiresOf = ({ nogoods, cost, shown }: Outputs): Wire[] => [
  ...nogoods.flat(),
  ...(cost?.parts ?? []).map(([wire]) => wire),
  ...(shown?.values ?? []).map(([wire]) => wire),
];

/** Turns gates into rules. A gate that is used once is written in the place of its use, where its kind allows. */
export function netlistsOf(gates: readonly Gate[], statements: readonly Outputs[]): Netlist[] {
  const uses = new Uint32Array(gates.length);
  const counted = statements.flatMap(wiresOf);
  for (const wire of counted) {
    const gate = Math.abs(wire);
    if (!uses[gate]) for (const input of at(gates, gate).inputs) counted.push(input);
    uses[gate] = (uses[gate] ?? 0) + 1;
  }
  const defined = new Uint8Array(gates.length);

  /** The wires that together say the same as this one, joined by `and` or by `or`. */
  function spread(root: Wire, kind: "and" | "or"): Wire[] {
    const [parts, pending] = [[] as Wire[], [root]];
    for (let wire = pending.pop(); wire !== undefined; wire = pending.pop()) {
      const gate = at(gates, Math.abs(wire));
      const isJunction = gate.kind === "and" || gate.kind === "or";
      const fits = isJunction && (gate.inputs.length === 1 || (gate.kind === kind) === wire > 0);
      if (!fits || (uses[Math.abs(wire)] !== 1 && gate.inputs.length > 0)) parts.push(wire);
      else for (const input of gate.inputs) pending.push(wire > 0 ? input : -input);
    }
    return parts;
  }

  /** Bodies, of which one holds just when all the wires do. */
  const bodiesOf = (wires: readonly Wire[]): Wire[][] => {
    const open = wires.filter((wire) => wire !== TRUE);
    const bodies = open.length === 1 ? spread(at(open, 0), "or").map((wire) => [wire]) : [open];
    return bodies.map((body) => body.flatMap((wire) => spread(wire, "and"))).filter((body) => !body.includes(FALSE));
  };

  return statements.map((outputs): Netlist => {
    const [inputs, rules, sums] = [
      [] as [Wire, Input][],
      [] as Netlist["rules"][number][],
      [] as Netlist["sums"][number][],
    ];
    const limits: Netlist["sums"][number][] = [];
    const nogoods = outputs.nogoods.flatMap(bodiesOf).filter(([wire = TRUE, ...others]) => {
      const gate = gates[wire];
      const isLimit = gate?.kind === "sum" && others.length === 0 && uses[wire] === 1;
      if (isLimit) limits.push([wire, gate]);
      return !isLimit;
    });
    const needed = [...wiresOf({ ...outputs, nogoods }), ...limits.flatMap(([, gate]) => gate.inputs)];
    for (const wire of needed) {
      const head = Math.abs(wire);
      if (defined[head]) continue;
      defined[head] = 1;
      const gate = at(gates, head);
      const bodies =
        gate.kind === "and"
          ? bodiesOf(gate.inputs)
          : gate.kind === "or"
            ? gate.inputs.flatMap((input) => bodiesOf([input]))
            : [];
      for (const body of bodies) rules.push({ head, body });
      if (gate.kind === "input") inputs.push([head, gate.input]);
      if (gate.kind === "sum") sums.push([head, gate]);
      for (const input of gate.kind === "sum" ? gate.inputs : bodies.flat()) needed.push(input);
    }
    const size = needed.length + rules.length + 2 * inputs.length + 4 * sums.length + 2 * limits.length;
    return { ...outputs, nogoods, inputs, rules, sums, limits, size };
  });
}
