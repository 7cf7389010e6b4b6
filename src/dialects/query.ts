import { type Place, textOf } from "../support/report/source.js";
import { argumentsOf } from "./atoms.js";
import { atom, definedBy, derivation, globalVariablesOf, isAtom, type Part, type Rule, signatureOf } from "./rules.js";
import type { StatementOf } from "./statements.js";
import { isHidden, variable } from "./terms.js";

export interface Query {
  /** Its head holds for each answer. */
  readonly rule: Rule;
  readonly head: Part;
  readonly variables: readonly string[];
  readonly place: Place;
}

export function queryOf({ body, place }: StatementOf<"query">): Query {
  const variables = [...globalVariablesOf({ head: [], body, place })].filter((name) => !isHidden(name));
  const head = atom(
    "_query",
    variables.map((name) => variable(name, place)),
    place,
  );
  return { rule: derivation(head, body), head, variables, place };
}

/** The query as it is written, with the values of an answer, or of none, for its variables. */
export function instanceText({ variables, place }: Query, answer = ""): string {
  const values = argumentsOf(answer);
  return textOf(place).replace(/"(?:\\.|[^"\\])*"|\bnot\s+|(?:\s|%.*)+|\w+/g, (token) =>
    /^[\s%]/.test(token) ? "" : /^not\s/.test(token) ? "not " : (values[variables.indexOf(token)] ?? token),
  );
}

/** Without negation, constraints or aggregates, no rule can rule out an answer set, so magic sets preserve queries. */
export function isPositive(rules: readonly Rule[]): boolean {
  const derived = new Set(rules.flatMap(definedBy).map(signatureOf));
  return (
    ![...derived].some((signature) => derived.has(`-${signature}`)) &&
    rules.every(
      ({ head, body }) =>
        head.length > 0 &&
        head.every(isAtom) &&
        body.every((literal) => literal.kind !== "aggregate" && !(isAtom(literal) && literal.negated)),
    )
  );
}
