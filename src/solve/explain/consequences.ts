import { printAsp } from "../../asp/print.js";
import { type AspProgram, atom, type Output, type Predicate, type Rule } from "../../asp/rules/rules.js";
import { fresh, tupleTerm, valueTerm } from "../../asp/rules/terms.js";
import { type Checked, translate } from "../../compile.js";
import { readsUnknowns } from "../../core/analysis.js";
import { isUnknown, type Shown, type Unknown } from "../../core/core.js";
import { argumentsOf } from "../../core/evaluate/assignment.js";
import { minimised } from "../../core/evaluate/search.js";
import type { Solution } from "../../core/evaluate/trial.js";
import { tableOf } from "../../core/table.js";
import { EMPTY_SET, holdsFunction, SetValue, setOf, Table, UNIT, type Value } from "../../core/value.js";
import { ValueMap } from "../../core/value-map.js";
import { remember, times } from "../../support/collections.js";
import { at, defined } from "../../support/invariant.js";
import { Answers } from "../clingo/answers.js";
import { type Solver, stoppedEarly } from "../clingo/solver.js";
import { type Cell, cellReader } from "../search/decode.js";

/** For each shown name. A value that is not forced is missing from `certain`. */
export interface Consequences {
  readonly possible: ReadonlyMap<string, Value>;
  readonly certain: ReadonlyMap<string, Value>;
}

/** What some solution has, and what all have, by clingo's brave and cautious modes. `sample` is one, optimal if need be. */
export async function consequencesOf(model: Checked, sample: Solution, solver: Solver): Promise<Consequences> {
  const { program } = model;
  const isConstant = ({ subject }: Shown): boolean => !isUnknown(subject) && !readsUnknowns(subject);
  const varying = { ...model, program: { ...program, shown: program.shown.filter((shown) => !isConstant(shown)) } };
  const asp = printAsp(
    withViews(translate(varying, { withShown: true, withDomains: true }).program, varying.program.shown),
  );
  const bound = sample.cost.length > 0 ? [`--opt-mode=enum,${minimised(program, sample.cost)}`] : [];

  async function cellsIn(mode: string): Promise<Cell[]> {
    const answers = new Answers(
      solver,
      asp.text,
      ["--models=0", `--enum-mode=${mode}`, "--quiet=1,2", ...bound],
      false,
    );
    let line = "";
    for await (const batch of answers) line = batch.at(-1)?.atoms ?? line;
    return answers.exhausted ? cellReader(asp)(line) : stoppedEarly();
  }
  const [brave, cautious] = [await cellsIn("brave"), await cellsIn("cautious")];

  const [possible, certain] = [new Map<string, Value>(), new Map<string, Value>()];
  for (const shown of program.shown) {
    const { name } = shown;
    const value = defined(sample.values.get(name));
    const [some, every] =
      isConstant(shown) || (!isUnknown(shown.subject) && holdsFunction(value))
        ? [possibleOfConstant(value), value]
        : summarised(shown, value, brave, cautious);
    possible.set(name, some);
    if (every !== undefined) certain.set(name, every);
  }
  return { possible, certain };
}

function possibleOfConstant(value: Value): Value {
  if (!(value instanceof Table)) return value instanceof SetValue ? value : new SetValue([value]);
  return tableOf(
    value.name,
    value.pairs.map(([key, result]) => [key, possibleOfConstant(result)]),
    1,
  );
}

/** A mode can tell only of atoms, so each key of an unknown gets one, and so does each proposition that is false. */
function withViews(asp: AspProgram, shown: readonly Shown[]): AspProgram {
  const outputs = new Map<Predicate, Output>([...asp.outputs].filter(([, output]) => output.kind !== "unknown"));
  const rules = shown.flatMap(({ subject: unknown }): Rule[] => {
    if (!isUnknown(unknown)) return [];
    const { chosen, domain } = defined(asp.unknowns?.get(unknown));
    const args = times(unknown.arity, () => fresh());
    const key = unknown.arity === 1 ? at(args, 0) : tupleTerm(args);
    outputs.set(chosen, { kind: "unknown", unknown }).set(domain, { kind: "keys", unknown });
    if (unknown.choice !== "proposition") return [];
    const denied = { name: `not_${unknown.name}`, arity: unknown.arity + 1 };
    outputs.set(denied, { kind: "unknown", unknown });
    return [
      {
        head: { kind: "define", atom: atom(denied, [...args, valueTerm(false)]) },
        body: [atom(domain, [key]), atom(chosen, args, true)],
        origin: unknown.place,
      },
    ];
  });
  return { ...asp, rules: [...asp.rules, ...rules], outputs };
}

function summarised(
  { name, subject }: Shown,
  sample: Value,
  brave: readonly Cell[],
  cautious: readonly Cell[],
): [Value, Value | undefined] {
  const unknown: Unknown | undefined = isUnknown(subject) ? subject : undefined;
  const isOwn = ({ output }: Cell): boolean =>
    "unknown" in output ? output.unknown === unknown : output.name === name;
  const byElements = unknown
    ? unknown.choice === "subset"
    : sample instanceof SetValue && !brave.some((cell) => isOwn(cell) && cell.output.kind === "value");

  /** For each key that is in the domain, its values. */
  function grouped(cells: readonly Cell[]): ValueMap<Value[]> {
    const groups = new ValueMap<Value[]>();
    if (!unknown) groups.set(UNIT, []);
    for (const { output, key, value } of cells.filter(isOwn))
      remember(groups, output.kind === "keys" ? value : key, () => []).push(...(output.kind === "keys" ? [] : [value]));
    return groups;
  }
  const [some, every] = [grouped(brave), grouped(cautious)];
  const rows = Array.from(some, ([key, values]) => ({ key, ...outcome(values, every.get(key), byElements) }));
  if (!unknown || unknown.arity === 0) return [rows[0]?.possible ?? EMPTY_SET, rows[0]?.certain];
  const table = (side: "possible" | "certain"): Value =>
    tableOf(
      name,
      rows.flatMap((row) => (row[side] === undefined ? [] : [[...argumentsOf(unknown, row.key), row[side]]])),
      unknown.arity,
    );
  return [table("possible"), table("certain")];
}

/** `every` is absent where some solution has no value at all. */
function outcome(
  some: readonly Value[],
  every: readonly Value[] | undefined,
  byElements: boolean,
): { possible: Value; certain: Value | undefined } {
  if (byElements) return { possible: setOf(some), certain: every && setOf(every) };
  if (!(some[0] instanceof SetValue)) return { possible: setOf(some), certain: every?.[0] };
  const sets = some as readonly SetValue[];
  const all = setOf(sets.flatMap(({ elements }) => elements));
  return {
    possible: all,
    certain: every && new SetValue(all.elements.filter((element) => sets.every((set) => set.has(element)))),
  };
}
