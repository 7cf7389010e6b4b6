import type { Data, SetValue, Value } from "../../core/value.js";
import { interpreter } from "../../graph/interpret.js";
import type { Declaration } from "../../graph/node.js";
import { type Interval, intervalOf } from "../../graph/summary.js";
import { times } from "../../support/collections.js";
import { at, defined } from "../../support/invariant.js";
import { MAX_INT } from "../../support/limits.js";
import { type Atom, atom, type Body, comparison, definedBy, type Predicate, type Rule } from "../rules/rules.js";
import { arithmetic, fresh, type Term, valueTerm } from "../rules/terms.js";
import { isFixed } from "./bounds.js";
import type { Translation } from "./context.js";
import type { UnknownAtoms } from "./unknowns.js";

// The last word on how an integer unknown is chosen, once the constraints have shown its bounds and what they need of it.

/** The values of an unknown at one key. */
export interface Options extends Interval {
  readonly key: Value;
  readonly hasHoles: boolean;
}

/** Gives each cell the bounds of its declaration, for the constraints to tighten. */
export function declaredOptions({ unknown, key, range }: Declaration, { graph, differences }: Translation): Options[] {
  const keys = key.source.op === "constant" ? (key.source.value as SetValue).elements : [];
  const isInterval = range.op === "range";
  const parts = (isInterval ? range.args : [range]).map((part) =>
    interpreter(part, [graph.variable(key)], graph.calls),
  );
  return keys.map((each) => {
    const values = parts.map((part) => part([each]));
    const elements = (isInterval ? values : ((values[0] as SetValue | undefined)?.elements ?? [])) as readonly (
      | number
      | undefined
    )[];
    const [low = 1, high = 0] = [elements[0], elements.at(-1)];
    const cell = differences.cell(unknown, each);
    [cell.low, cell.high] = [Math.max(cell.low, low), Math.min(cell.high, high)];
    return { key: each, low, high, hasHoles: !isInterval && elements.length > 0 && !intervalOf(values[0] as SetValue) };
  });
}

export function isRevisable(declaration: Declaration, { differences, atomsOf }: Translation): boolean {
  return (
    isFixed(declaration) &&
    (differences.cells.has(declaration.unknown) || atomsOf(declaration.unknown).ladder !== undefined)
  );
}

/** Chooses within the bounds and, if the rules use its ladder, chooses the rungs, from which the value follows. */
export function revisedChoice(
  rules: readonly Rule[],
  { unknown }: Declaration,
  declared: readonly Options[],
  translation: Translation,
): readonly Rule[] {
  const atoms = translation.atomsOf(unknown);
  const choice = rules.find((rule) => definedBy(rule) === atoms.chosen);
  const options = declared.map((cell) => ({ ...cell, ...pick(translation.differences.cell(unknown, cell.key)) }));
  const origin = unknown.place;
  if (options.some(({ low, high }) => low > high)) return [...rules, { head: { kind: "forbid" }, body: [], origin }];
  if (choice?.head.kind !== "choose" || options.length === 0) return rules;

  const { head } = choice;
  const keys = head.atom.args.slice(0, -1);
  const isLaddered =
    rules.some((rule) => atoms.ladder && definedBy(rule) === atoms.ladder.predicate) &&
    !options.some(({ hasHoles }) => hasHoles);
  const isNarrowed = options.some(({ low, high }, i) => low !== at(declared, i).low || high !== at(declared, i).high);
  if (!isLaddered && !isNarrowed) return rules;

  translation.graph.encodings.add(isLaddered ? "chosen rungs" : "narrowed choice");
  const [first] = options as [Options];
  const isUniform = options.every(({ low, high }) => low === first.low && high === first.high);
  const [low, high] = isUniform ? [valueTerm(first.low), valueTerm(first.high)] : [fresh("Low"), fresh("High")];
  const rowOf = (cell: Options): Value[] => [
    ...(unknown.arity === 1 ? [cell.key] : (cell.key as Data).fields),
    cell.low,
    cell.high,
  ];
  const bounds: Predicate = {
    name: `${unknown.name}_bounds`,
    arity: unknown.arity + 2,
    facts: isUniform ? [] : options.map(rowOf),
  };
  const body = isUniform ? choice.body : [atom(bounds, [...keys, low, high])];
  const within = (term: Term, from: Term, to: Term): Body => [
    { kind: "range", term, low: from, high: to, unbounded: options.some((cell) => cell.high === MAX_INT) },
  ];

  if (!isLaddered) {
    const chosen = at(head.atom.args, -1);
    const hasHoles = options.some((cell) => cell.hasHoles) || chosen.kind !== "variable";
    const condition = hasHoles
      ? [...head.condition, comparison(chosen, ">=", low), comparison(chosen, "<=", high)]
      : within(chosen, low, high);
    return rules.map((rule) =>
      rule === choice
        ? { head: { ...head, condition }, body: hasHoles && !isUniform ? [...choice.body, ...body] : body, origin }
        : rule,
    );
  }
  const replaced = [atoms.chosen, atoms.ladder?.predicate];
  return [
    ...ladderChoice(atoms, keys, low, high, body).map((rule) => ({ ...rule, origin })),
    ...rules.filter((rule) => !definedBy(rule) || !replaced.includes(definedBy(rule))),
  ];
}

const pick = ({ low, high }: Interval): Interval => ({ low, high });

function ladderChoice(
  atoms: UnknownAtoms,
  keys: readonly Term[],
  low: Term,
  high: Term,
  body: Body,
): Omit<Rule, "origin">[] {
  const { predicate, foot } = defined(atoms.ladder);
  const [level, anyKeys] = [fresh("V"), times(keys.length, () => fresh())];
  const shifted = (term: Term, by: number): Term =>
    term.kind === "value"
      ? valueTerm((term.value as number) + by)
      : arithmetic(by < 0 ? "subtract" : "add", term, valueTerm(Math.abs(by)));
  const rung = (args: readonly Term[], term: Term, negated = false): Atom => atom(predicate, [...args, term], negated);
  return [
    {
      head: { kind: "define", atom: rung(keys, level) },
      body: [...body, { kind: "range", term: level, low: valueTerm(foot), high: low }],
    },
    {
      head: { kind: "choose", atom: rung(keys, level), condition: [], exactlyOne: false },
      body: [...body, { kind: "range", term: level, low: shifted(low, 1), high }],
    },
    {
      head: { kind: "forbid" },
      body: [rung(anyKeys, level), comparison(level, ">", valueTerm(foot)), rung(anyKeys, shifted(level, -1), true)],
    },
    {
      head: { kind: "define", atom: atom(atoms.chosen, [...anyKeys, level]) },
      body: [rung(anyKeys, level), rung(anyKeys, shifted(level, 1), true)],
    },
  ];
}

/** An unknown with two values needs just one chosen atom, and no count. */
export function asSwitch(
  rules: readonly Rule[],
  { unknown, range }: Declaration,
  { atomsOf, graph }: Translation,
): readonly Rule[] {
  const [off, on, more] = range.op === "constant" ? (range.value as SetValue).elements : [];
  if (off === undefined || on === undefined || more !== undefined) return rules;
  return rules.flatMap((rule): Rule[] => {
    const { head, body, origin } = rule;
    if (head.kind !== "choose" || !head.exactlyOne || head.atom.predicate !== atomsOf(unknown).chosen) return [rule];
    graph.encodings.add("switch");
    const being = (value: Value, negated = false): Atom =>
      atom(head.atom.predicate, [...head.atom.args.slice(0, -1), valueTerm(value)], negated);
    return [
      { head: { kind: "choose", atom: being(on), condition: [], exactlyOne: false }, body, origin },
      { head: { kind: "define", atom: being(off) }, body: [...body, being(on, true)], origin },
    ];
  });
}
