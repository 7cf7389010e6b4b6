import type { AspText } from "../../asp/print.js";
import { type AspProgram, atom, type Output, type Predicate } from "../../asp/rules/rules.js";
import { fresh, tupleTerm, valueTerm } from "../../asp/rules/terms.js";
import { isUnknown, type Shown, type Unknown } from "../../core/core.js";
import { times } from "../../support/collections.js";
import { at, defined } from "../../support/invariant.js";
import { printWithInput } from "../search/problem.js";

/** A program whose shown atoms tell all that can be possible or certain. */
export interface Views {
  readonly asp: AspText;
  /** The input that also shows the unknowns that the model hides. Off, it spares clingo their consequences. */
  readonly sampleSwitch: string;
  /** Those of its outputs that make up an assignment, while that input is on. */
  readonly sampleOutputs: AspText["outputs"];
}

/** Brave and cautious reasoning see only shown atoms, so this adds one for each key and for each false proposition. */
export function withViews(program: AspProgram, shown: readonly Shown[]): Views {
  const shownUnknowns = new Set(shown.flatMap(({ subject }) => (isUnknown(subject) ? [subject] : [])));
  const sampling: Predicate = { name: "sampling", arity: 0 };
  const [rules, outputs] = [[...program.rules], new Map<Predicate, Output>()];

  function show(unknown: Unknown, output: Output, chosen: Predicate): void {
    const { domain } = defined(program.unknowns?.get(unknown));
    outputs.set(chosen, output).set(domain, { kind: "keys", unknown });
    if (unknown.choice !== "proposition") return;
    const args = times(unknown.arity, () => fresh());
    const key = unknown.arity === 1 ? at(args, 0) : tupleTerm(args);
    const denied = { name: `not_${unknown.name}`, arity: unknown.arity + 1 };
    outputs.set(denied, { kind: "unknown", unknown });
    rules.push({
      head: { kind: "define", atom: atom(denied, [...args, valueTerm(false)]) },
      body: [atom(domain, [key]), atom(chosen, args, true)],
      origin: unknown.place,
    });
  }

  function showInSample(unknown: Unknown, output: Output, chosen: Predicate): void {
    const [copy, args] = [{ name: `sample_${chosen.name}`, arity: chosen.arity }, times(chosen.arity, () => fresh())];
    outputs.set(copy, output);
    rules.push({
      head: { kind: "define", atom: atom(copy, args) },
      body: [atom(sampling, []), atom(chosen, args)],
      origin: unknown.place,
    });
  }

  const choices = new Set<Output>();
  for (const [predicate, output] of program.outputs) {
    if (output.kind !== "unknown") outputs.set(predicate, output);
    else {
      choices.add(output);
      (shownUnknowns.has(output.unknown) ? show : showInSample)(output.unknown, output, predicate);
    }
  }
  const { asp, inputName } = printWithInput({ ...program, rules, outputs }, sampling);
  const sampleOutputs = new Map([...asp.outputs].filter(([, output]) => choices.has(output)));
  return { asp, sampleSwitch: inputName, sampleOutputs };
}
