import { FALSE, type Input, TRUE, type Wire } from "../circuit/encode/gates.js";
import type { Netlist } from "../circuit/encode/netlist.js";
import { wiresOf } from "../circuit/encode/netlist.js";
import type { Unknown } from "../core/core.js";
import { memoised, remember, times, unique } from "../support/collections.js";
import { components } from "../support/graph.js";
import { defined } from "../support/invariant.js";
import type { Draft } from "./representations/draft.js";
import { anyKey, argumentsOfKey } from "./representations/keys.js";
import {
  type Atom,
  atom,
  type Body,
  type Element,
  factAtom,
  type Head,
  type Predicate,
  type Row,
} from "./rules/rules.js";
import { fresh, type Term, valueTerm, variablesIn } from "./rules/terms.js";

// Gringo reads facts far faster than it reads rules. So the gates of a circuit are facts, under one rule for each
// shape. `p` stands for a positive premise, and `n` for a negative one.
//
//     gate(G) :- input_move(G,K,V), move(K,V).
//     gate(G) :- when_pn(G,A,B), gate(A), not gate(B).
//     :- never_pp(A,B), gate(A), gate(B).

/** A longer body is cut into pieces, so that there are few shapes. */
const MAX_BODY = 6;

/** Writes the rules of a circuit. Statements that share gates share a predicate for them. */
export function emitGates(netlists: readonly Netlist[], draft: Draft): void {
  const users = new Map<Wire, Netlist[]>();
  const gatesIn = memoised((netlist: Netlist) => unique(wiresIn(netlist).map(Math.abs)));
  for (const netlist of netlists) for (const gate of gatesIn(netlist)) remember(users, gate, () => []).push(netlist);
  let spare = [...users.keys()].reduce((a, b) => Math.max(a, b), TRUE);
  const sharing = (netlist: Netlist): Netlist[] => unique(gatesIn(netlist).flatMap((gate) => defined(users.get(gate))));
  for (const { members } of components(netlists, sharing)) {
    const gate = { name: "gate", arity: 1, candidates: () => unique(members.flatMap(gatesIn)).map((wire) => [wire]) };
    for (const netlist of members)
      draft.builder.within(netlist.statement.place, () => new GateWriter(netlist, draft, gate, () => ++spare).write());
  }
}

const wiresIn = (netlist: Netlist): Wire[] => [
  ...wiresOf(netlist),
  ...netlist.rules.flatMap(({ body }) => body),
  ...[...netlist.sums, ...netlist.limits].flatMap(([sum, { inputs }]) => [sum, ...inputs]),
];

class GateWriter {
  private readonly byShape = new Map<string, number[][]>();

  constructor(
    private readonly netlist: Netlist,
    private readonly draft: Draft,
    private readonly gate: Predicate,
    private readonly spareWire: () => Wire,
  ) {}

  write(): void {
    const { inputs, rules, sums, limits, nogoods } = this.netlist;
    this.readInputs(inputs);
    for (const { head, body } of rules) this.note([head], body);
    for (const body of nogoods) this.note([], body);
    for (const [shape, rows] of this.byShape) this.writeShape(shape, rows);
    this.writeSums("sum", sums);
    this.writeSums("limit", limits);
    this.writeCost();
    this.writeShown();
  }

  private holds(wire: Term, negated = false): Atom {
    return atom(this.gate, [wire], negated);
  }

  private readInputs(inputs: Netlist["inputs"]): void {
    const byUnknown = new Map<Unknown, (readonly [Wire, Input])[]>();
    for (const each of inputs) remember(byUnknown, each[1].unknown, () => []).push(each);
    for (const [unknown, own] of byUnknown) {
      const [head, key, value] = [fresh("G"), anyKey(unknown), fresh("V")];
      const values = unknown.choice === "proposition" ? [] : [value];
      const rows = own.map(([wire, input]) => [
        wire,
        ...argumentsOfKey(unknown, input.key),
        ...values.map(() => input.value),
      ]);
      const listed = factAtom(`input_${unknown.name}`, rows, [head, ...variablesIn(key), ...values]);
      this.draft.builder.define(this.holds(head), [listed, ...this.draft.representationOf(unknown).equals(key, value)]);
    }
  }

  private note(head: readonly Wire[], body: readonly Wire[]): void {
    let rest = body.toSorted((a, b) => Math.sign(b) - Math.sign(a));
    while (rest.length > MAX_BODY) {
      const pieces = times(Math.floor(rest.length / MAX_BODY), () => this.spareWire());
      for (const [i, piece] of pieces.entries()) this.note([piece], rest.slice(i * MAX_BODY, (i + 1) * MAX_BODY));
      rest = [...pieces, ...rest.slice(pieces.length * MAX_BODY)];
    }
    const [positive, negative] = [
      rest.filter((wire) => wire > 0),
      rest.filter((wire) => wire < 0).map((wire) => -wire),
    ];
    const shape = `${head.length > 0 ? "when" : "never"}_${"p".repeat(positive.length)}${"n".repeat(negative.length)}`;
    remember(this.byShape, shape, () => []).push([...head, ...positive, ...negative]);
  }

  private writeShape(shape: string, rows: readonly Row[]): void {
    const [kind, signs = ""] = shape.split("_");
    const premises = times(signs.length, (i) => fresh(String.fromCharCode(65 + i)));
    const heads = kind === "when" ? [fresh("Gate")] : [];
    const head: Head = heads[0] ? { kind: "define", atom: this.holds(heads[0]) } : { kind: "forbid" };
    const listed = [...heads, ...premises].length > 0 ? [factAtom(shape, rows, [...heads, ...premises])] : [];
    this.draft.builder.add(head, [...listed, ...premises.map((premise, i) => this.holds(premise, signs[i] === "n"))]);
  }

  /** For the positive wires and for the negative ones: their rows as facts, and the test of the wire. */
  private bySign(name: string, rows: readonly (readonly [Wire, ...Row])[], wire: Term, rest: readonly Term[]): Body[] {
    return [false, true].flatMap((negated) => {
      const own = rows.filter(([each]) => each < 0 === negated).map(([each, ...others]) => [Math.abs(each), ...others]);
      return own.length > 0
        ? [[factAtom(negated ? `${name}_not` : name, own, [wire, ...rest]), this.holds(wire, negated)]]
        : [];
    });
  }

  private writeSums(kind: "sum" | "limit", sums: Netlist["sums"]): void {
    if (sums.length === 0) return;
    const [head, bound, wire, weight] = [fresh("G"), fresh("Bound"), fresh("A"), fresh("W")];
    const rows = sums.flatMap(([sum, { inputs, weights }]) =>
      inputs.map((input, i) => [input, sum, weights[i] as number] as const),
    );
    const elements = this.bySign("weight", rows, wire, [head, weight]).map(
      (condition): Element => ({ terms: [weight, wire], condition }),
    );
    const total = sums.reduce(
      (most, [, { weights }]) =>
        Math.max(
          most,
          weights.reduce((a, b) => a + b),
        ),
      0,
    );
    const heaviest = rows.reduce((most, row) => Math.max(most, row[2]), 0);
    this.draft.builder.add(kind === "sum" ? { kind: "define", atom: this.holds(head) } : { kind: "forbid" }, [
      factAtom(
        kind,
        sums.map(([sum, gate]) => [sum, gate.bound]),
        [head, bound],
      ),
      { kind: "aggregate", operation: "sum", elements, relation: ">=", bound, heaviest, total },
    ]);
  }

  private writeCost(): void {
    const { statement, cost } = this.netlist;
    if (!cost || statement.kind !== "goal") return;
    const [{ priority }, wire, weight] = [statement, fresh("G"), fresh("W")];
    if (cost.constant !== 0)
      this.draft.builder.add({ kind: "minimize", terms: [valueTerm(cost.constant), valueTerm(FALSE)], priority }, []);
    for (const body of this.bySign("cost", cost.parts, wire, [weight]))
      this.draft.builder.add({ kind: "minimize", terms: [weight, wire], priority }, body);
  }

  private writeShown(): void {
    const { statement, shown } = this.netlist;
    if (!shown || statement.kind !== "show") return;
    const [{ name }, wire, value] = [statement, fresh("G"), fresh("V")];
    const predicate = this.draft.show(name, shown.byElements ? "elements" : "value");
    for (const body of this.bySign(`value_${name}`, shown.values, wire, [value]))
      this.draft.builder.define(atom(predicate, [value]), body);
  }
}
