import { FALSE, type Input, type Wire } from "../circuit/encode/gates.js";
import type { Netlist } from "../circuit/encode/netlist.js";
import { wiresOf } from "../circuit/encode/netlist.js";
import type { Unknown } from "../core/core.js";
import { remember, times, unique } from "../support/collections.js";
import type { Draft } from "./representations/draft.js";
import { anyKey, argumentsOfKey } from "./representations/keys.js";
import { type Atom, atom, type Body, type Element, type Head, type Predicate, type Row } from "./rules/rules.js";
import { fresh, type Term, valueTerm, variablesIn } from "./rules/terms.js";

// Gringo reads facts far faster than it reads rules. So the gates of a circuit are facts, under one rule for each
// shape. `p` stands for a positive premise, and `n` for a negative one.
//
//     gate(G) :- input_move(G,K,V), move(K,V).
//     gate(G) :- when_pn(G,A,B), gate(A), not gate(B).
//     :- never_pp(A,B), gate(A), gate(B).

/** A longer body is cut into pieces, so that there are few shapes. */
const MAX_BODY = 12;

/** Writes the rules of a circuit. Each statement has a predicate for its own gates. */
export function emitGates(netlists: readonly Netlist[], draft: Draft): void {
  const owners = new Map<Wire, Predicate>();
  let spare = netlists.reduce(
    (most, netlist) => wiresIn(netlist).reduce((a, wire) => Math.max(a, Math.abs(wire)), most),
    1,
  );
  for (const netlist of netlists)
    draft.builder.within(netlist.statement.place, () => new GateWriter(netlist, draft, owners, () => ++spare).write());
}

const wiresIn = (netlist: Netlist): Wire[] => [
  ...wiresOf(netlist),
  ...netlist.rules.flatMap(({ body }) => body),
  ...netlist.sums.flatMap(([, { inputs }]) => inputs),
];

const facts = (name: string, rows: readonly Row[], args: readonly Term[]): Atom =>
  atom({ name, arity: args.length, facts: rows }, args);

class GateWriter {
  private readonly gate: Predicate;
  private readonly byShape = new Map<string, number[][]>();

  constructor(
    private readonly netlist: Netlist,
    private readonly draft: Draft,
    private readonly owners: Map<Wire, Predicate>,
    private readonly spareWire: () => Wire,
  ) {
    this.gate = {
      name: "gate",
      arity: 1,
      candidates: () => unique(wiresIn(netlist).map(Math.abs)).map((wire) => [wire]),
    };
  }

  write(): void {
    const { inputs, rules, sums, nogoods } = this.netlist;
    this.borrow();
    this.readInputs(inputs);
    for (const { head, body } of rules) this.note([head], body);
    for (const body of nogoods) this.note([], body);
    for (const [shape, rows] of this.byShape) this.writeShape(shape, rows);
    this.writeSums(sums);
    this.writeCost();
    this.writeShown();
    for (const wire of [
      ...inputs.map(([head]) => head),
      ...rules.map(({ head }) => head),
      ...sums.map(([head]) => head),
    ])
      this.owners.set(wire, this.gate);
  }

  private holds(wire: Term, negated = false): Atom {
    return atom(this.gate, [wire], negated);
  }

  /** The gates that an earlier statement has defined. */
  private borrow(): void {
    const borrowed = new Map<Predicate, Row[]>();
    for (const wire of unique(wiresIn(this.netlist).map(Math.abs))) {
      const owner = this.owners.get(wire);
      if (owner) remember(borrowed, owner, () => []).push([wire]);
    }
    const head = fresh("G");
    for (const [owner, rows] of borrowed)
      this.draft.builder.define(this.holds(head), [facts("shared", rows, [head]), atom(owner, [head])]);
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
      const listed = facts(`input_${unknown.name}`, rows, [head, ...variablesIn(key), ...values]);
      this.draft.builder.define(this.holds(head), [listed, ...this.draft.representationOf(unknown).equals(key, value)]);
    }
  }

  private note(head: readonly Wire[], body: readonly Wire[]): void {
    let rest = body;
    while (rest.length > MAX_BODY) {
      const piece = this.spareWire();
      this.note([piece], rest.slice(0, MAX_BODY));
      rest = [...rest.slice(MAX_BODY), piece];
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
    const listed = [...heads, ...premises].length > 0 ? [facts(shape, rows, [...heads, ...premises])] : [];
    this.draft.builder.add(head, [...listed, ...premises.map((premise, i) => this.holds(premise, signs[i] === "n"))]);
  }

  /** For the positive wires and for the negative ones: their rows as facts, and the test of the wire. */
  private bySign(name: string, rows: readonly (readonly [Wire, ...Row])[], wire: Term, rest: readonly Term[]): Body[] {
    return [false, true].flatMap((negated) => {
      const own = rows.filter(([each]) => each < 0 === negated).map(([each, ...others]) => [Math.abs(each), ...others]);
      return own.length > 0
        ? [[facts(negated ? `${name}_not` : name, own, [wire, ...rest]), this.holds(wire, negated)]]
        : [];
    });
  }

  private writeSums(sums: Netlist["sums"]): void {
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
    this.draft.builder.define(this.holds(head), [
      facts(
        "sum",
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
    const predicate = { name: `shown_${name}`, arity: 1 };
    this.draft.outputs.set(predicate, { kind: shown.byElements ? "elements" : "value", name });
    for (const body of this.bySign(`value_${name}`, shown.values, wire, [value]))
      this.draft.builder.define(atom(predicate, [value]), body);
  }
}
