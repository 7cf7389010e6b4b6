import { remember } from "../support/collections.js";
import { type Bound, isBound, scheduleOf } from "./binding.js";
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
  given: Bound,
  prepare = (guarded: Rule): Rule => guarded,
): { rules: Rule[]; demand: Part } {
  const isFact = ({ head, body }: Rule): boolean =>
    body.length === 0 && head.length === 1 && head.every((literal) => isAtom(literal) && literal.args.every(isGround));
  const definitions = new Map<string, Rule[]>();
  for (const rule of program)
    for (const signature of new Set(definedBy(rule).map(signatureOf)))
      remember(definitions, signature, () => []).push(rule);

  const rules: Rule[] = [];
  const pending = new Map<string, { signature: string; mask: boolean[] }>();
  const withFacts = new Set<string>();

  function demandFor(wanted: Part, mask: readonly boolean[]): Part {
    const name = `_need_${wanted.name.replace("-", "'")}_${mask.map((is) => (is ? "b" : "f")).join("")}`;
    return atom(
      name,
      wanted.args.filter((_, i) => mask[i]),
      wanted.place,
    );
  }

  function ask(wanted: Part, bound: Bound): Part {
    const mask = wanted.args.map((arg) => isBound(arg, bound));
    const demand = demandFor(wanted, mask);
    remember(pending, demand.name, () => ({ signature: signatureOf(wanted), mask }));
    return demand;
  }

  function specialise(rule: Rule, head: Part, mask: readonly boolean[]): void {
    const guard = demandFor(head, mask);
    const { steps, stuck, bound } = scheduleOf(prepare({ ...rule, body: [guard, ...rule.body] }));
    const before: Literal[] = [guard];
    // Only an assumption has these. A demand that waited for one could come to depend on its own absence.
    const absent = steps.map(({ literal }) => literal).filter((literal) => isAtom(literal) && literal.negated);
    const pass = (wanted: Part, known: Bound): void => {
      const demand = ask(wanted, known);
      if (!definitions.get(signatureOf(wanted))?.every(isFact)) rules.push(derivation(demand, [...before]));
    };
    for (const { literal, bound: known } of steps) {
      if (literal === guard) continue;
      if (isAtom(literal)) pass(literal, known);
      if (!absent.includes(literal)) before.push(literal);
    }
    for (const other of definedBy(rule)) if (other !== head) pass(other, bound);
    rules.push({ ...rule, body: [...before, ...absent, ...stuck] });
  }

  const demand = ask(goal, given);
  for (const { signature, mask } of pending.values()) {
    for (const rule of definitions.get(signature) ?? []) {
      if (!isFact(rule)) {
        for (const head of definedBy(rule)) if (signatureOf(head) === signature) specialise(rule, head, mask);
      } else if (!withFacts.has(signature)) rules.push(rule);
    }
    withFacts.add(signature);
  }
  return { rules, demand };
}
