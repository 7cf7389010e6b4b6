import { remember } from "../support/collections.js";
import { type BoundVariables, isBound, scheduleOf } from "./binding.js";
import { atom, definedBy, derivation, isAtom, type Literal, type Part, type Rule, signatureOf } from "./rules.js";
import { isGround } from "./terms.js";

/**
 * Magic sets, for a positive program that may be disjunctive. The rules derive only what `goal` depends on, once
 * `demand` holds, and their heads may have variables that only the demand binds:
 *
 *     less(X,s(Y)) :- less(X,Y).      becomes      need(X,Y) :- need(X,s(Y)).
 *                                                  less(X,s(Y)) :- need(X,s(Y)), less(X,Y).
 */
export function demandDriven(
  program: readonly Rule[],
  goal: Part,
  given: BoundVariables,
  prepare = (guarded: Rule): Rule => guarded,
): { rules: Rule[]; demand: Part } {
  const isFact = ({ head, body }: Rule): boolean =>
    body.length === 0 && head.length === 1 && head.every((literal) => isAtom(literal) && literal.args.every(isGround));
  const definitions = new Map<string, Rule[]>();
  for (const rule of program)
    for (const signature of new Set(definedBy(rule).map(signatureOf)))
      remember(definitions, signature, () => []).push(rule);

  const rules: Rule[] = [];
  const pending = new Map<string, { signature: string; adornment: boolean[] }>();
  const withFacts = new Set<string>();

  function demandFor(wanted: Part, adornment: readonly boolean[]): Part {
    const name = `_need_${wanted.name.replace("-", "'")}_${adornment.map((is) => (is ? "b" : "f")).join("")}`;
    return atom(
      name,
      wanted.args.filter((_, i) => adornment[i]),
      wanted.place,
    );
  }

  function requestDemand(wanted: Part, bound: BoundVariables): Part {
    const adornment = wanted.args.map((arg) => isBound(arg, bound));
    const demand = demandFor(wanted, adornment);
    remember(pending, demand.name, () => ({ signature: signatureOf(wanted), adornment }));
    return demand;
  }

  function specialise(rule: Rule, head: Part, adornment: readonly boolean[]): void {
    const guard = demandFor(head, adornment);
    const { steps, stuck, bound } = scheduleOf(prepare({ ...rule, body: [guard, ...rule.body] }));
    const before: Literal[] = [guard];
    // Only an assumption has negated atoms. They go last: a demand that followed one could depend on its own negation.
    const negatedAtoms = steps.map(({ literal }) => literal).filter((literal) => isAtom(literal) && literal.negated);
    const propagateDemand = (wanted: Part, known: BoundVariables): void => {
      const demand = requestDemand(wanted, known);
      if (!definitions.get(signatureOf(wanted))?.every(isFact)) rules.push(derivation(demand, [...before]));
    };
    for (const { literal, bound: known } of steps) {
      if (literal === guard) continue;
      if (isAtom(literal)) propagateDemand(literal, known);
      if (!negatedAtoms.includes(literal)) before.push(literal);
    }
    for (const other of definedBy(rule)) if (other !== head) propagateDemand(other, bound);
    rules.push({ ...rule, body: [...before, ...negatedAtoms, ...stuck] });
  }

  const demand = requestDemand(goal, given);
  for (const { signature, adornment } of pending.values()) {
    for (const rule of definitions.get(signature) ?? []) {
      if (!isFact(rule)) {
        for (const head of definedBy(rule)) if (signatureOf(head) === signature) specialise(rule, head, adornment);
      } else if (!withFacts.has(signature)) rules.push(rule);
    }
    withFacts.add(signature);
  }
  return { rules, demand };
}
