import { type AspText, printAsp } from "../../asp/print.js";
import type { AspProgram } from "../../asp/program.js";
import type { Output } from "../../asp/representations/draft.js";
import { anyKey } from "../../asp/representations/keys.js";
import type { Representation } from "../../asp/representations/representation.js";
import { type Atom, atom, type Body, defining, type Predicate } from "../../asp/rules/rules.js";
import { fresh, valueTerm } from "../../asp/rules/terms.js";
import { isUnknown, type Shown } from "../../core/core.js";
import { times } from "../../support/collections.js";
import { defined } from "../../support/invariant.js";
import type { RangesInput } from "../strategies/ranges.js";
import { type RangedCell, rangedIn } from "./ranged.js";

/** A program whose shown atoms tell all that can be possible or certain. */
export interface Views {
  readonly asp: AspText;
  /** The input that also shows a whole assignment. Off, it spares clingo the consequences of those atoms. */
  readonly sampleSwitch: string;
  /** Those of its outputs that make up an assignment, while that input is on. */
  readonly sampleOutputs: AspText["outputs"];
  /** The integers that have no atom for each value, and how a strategy asks about them. */
  readonly cells: readonly RangedCell[];
  readonly ranges: RangesInput;
}

/** Brave and cautious reasoning see only shown atoms, so this adds one for each key, and for each value at a key. */
export function withViews(program: AspProgram, shown: readonly Shown[]): Views {
  const sampling: Predicate = { name: "sampling", arity: 0 };
  const ranged = rangedIn(program, shown, [atom(sampling, [])]);
  const [rules, outputs] = [
    [...program.rules, ...ranged.rules],
    new Map<Predicate, Output>([[ranged.digit, { kind: "digits" }]]),
  ];
  const define = ({ unknown }: Representation, head: Atom, body: Body): unknown =>
    rules.push(defining(head, body, unknown.place));

  for (const [predicate, output] of program.outputs) {
    const copy = output.kind === "unknown" ? { name: `sample_${predicate.name}`, arity: predicate.arity } : predicate;
    const args = times(predicate.arity, () => fresh());
    outputs.set(copy, output);
    if (output.kind === "unknown")
      define(output.representation, atom(copy, args), [atom(sampling, []), atom(predicate, args)]);
  }

  for (const unknown of shown.flatMap(({ subject }) => (isUnknown(subject) ? [subject] : []))) {
    const { representation } = defined(program.unknowns?.get(unknown));
    const { domain, equals } = representation;
    const [pairs, key] = [{ name: `view_${unknown.name}`, arity: 2 }, anyKey(unknown)];
    outputs.set(domain, { kind: "keys", unknown });
    if (representation.digits || ranged.cells.some((cell) => cell.shown.subject === unknown)) continue;
    outputs.set(pairs, { kind: "pairs", unknown });
    const value = unknown.choice === "proposition" ? valueTerm(true) : fresh("V");
    define(representation, atom(pairs, [key, value]), equals(key, value));
    if (unknown.choice === "proposition")
      define(representation, atom(pairs, [key, valueTerm(false)]), [atom(domain, [key]), ...equals(key, value, true)]);
  }

  const asp = printAsp({ ...program, rules, outputs });
  const sampleOutputs = new Map([...asp.outputs].filter(([, { kind }]) => kind === "unknown"));
  const ranges = {
    atLeast: asp.nameOf(ranged.atLeast),
    digit: asp.nameOf(ranged.digit),
    cells: ranged.cells.map(({ base, places, maxListed }) => ({ base, places, maxListed })),
  };
  return { asp, sampleSwitch: asp.nameOf(sampling), sampleOutputs, cells: ranged.cells, ranges };
}
