import { definedBy, isPositiveAtom, type Literal, mirrored, type Part, type Rule, signatureOf } from "./rules.js";
import type { Term } from "./terms.js";

/** An argument position of a predicate, written as `p/2:0`. */
export type Position = string;

export const positionOf = (part: Part, index: number): Position => `${signatureOf(part)}:${index}`;

/** A term that the head of a rule puts at a position, with the premises under which it does. */
export interface HeadArgument {
  readonly position: Position;
  readonly term: Term;
  readonly premises: readonly Literal[];
}

export function headArgumentsOf(rule: Rule): HeadArgument[] {
  const conditionOf = (head: Part): readonly Part[] =>
    rule.head
      .flatMap((literal) => (literal.kind === "aggregate" ? literal.elements : []))
      .find((element) => element.head === head)?.condition ?? [];
  return definedBy(rule).flatMap((head) =>
    head.args.map((term, index) => ({
      position: positionOf(head, index),
      term,
      premises: [...rule.body, ...conditionOf(head)],
    })),
  );
}

/** The arguments of the positive atoms. */
export function positionsIn(premises: readonly Literal[]): [Position, Term][] {
  return premises
    .filter(isPositiveAtom)
    .flatMap((premise) => premise.args.map((arg, i): [Position, Term] => [positionOf(premise, i), arg]));
}

/** Each positive comparison, once as written and once mirrored. */
export function comparisonsIn(premises: readonly Literal[]): [Term, string, Term][] {
  return premises.flatMap((premise): [Term, string, Term][] => {
    if (premise.kind !== "comparison" || premise.negated) return [];
    const [left, right] = premise.args as [Term, Term];
    return [
      [left, premise.name, right],
      [right, mirrored(premise.name), left],
    ];
  });
}
