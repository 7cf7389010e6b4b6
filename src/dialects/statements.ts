import type { Place } from "../support/report/source.js";
import type { Part, Rule } from "./rules.js";
import type { Compound, Term, Variable } from "./terms.js";

export interface Template {
  readonly name: string;
  readonly formals: ReadonlyMap<string, number>;
  readonly arity: number;
  readonly globals: readonly string[];
  readonly rules: readonly Rule[];
}

export type SortExpression = { readonly place: Place } & (
  | { readonly kind: "named"; readonly name: string }
  | { readonly kind: "listed"; readonly terms: readonly Term[] }
  | { readonly kind: "range"; readonly low: Term; readonly high: Term }
  | { readonly kind: "concatenation"; readonly pieces: readonly SortExpression[] }
  | { readonly kind: "record"; readonly name: string; readonly fields: readonly Field[]; readonly test?: Test }
  | { readonly kind: "+" | "-" | "*"; readonly left: SortExpression; readonly right: SortExpression }
);

export interface Field {
  readonly sort: SortExpression;
  readonly variable?: Variable;
}

/** On the fields of a record. */
export type Test = Part | { readonly kind: "and" | "or" | "not"; readonly tests: readonly Test[] };

/** A type is a term: `#list('A)` is a symbol with a variable. So is a name with the types of its arguments. */
export type Type = Term;

export type Statement = { readonly place: Place } & (
  | { readonly kind: "rule"; readonly rule: Rule; readonly uses?: readonly Type[]; readonly isQuestion?: boolean }
  | { readonly kind: "constant"; readonly name: string; readonly value: Term }
  | { readonly kind: "query"; readonly body: Rule["body"] }
  | ({ readonly kind: "template" } & Template)
  | { readonly kind: "sort"; readonly name: string; readonly sort: SortExpression }
  | { readonly kind: "predicate"; readonly shape: Compound }
  | { readonly kind: "display"; readonly atoms: readonly Part[] }
  | { readonly kind: "type"; readonly type: Type; readonly constructors: readonly Type[] }
  | { readonly kind: "function"; readonly shape: Compound; readonly result: Type }
  | { readonly kind: "equation"; readonly call: Compound; readonly value: Term }
);

export type StatementOf<Kind extends Statement["kind"]> = Extract<Statement, { kind: Kind }>;

export function statementsOf<Kind extends Statement["kind"]>(
  statements: readonly Statement[],
  kind: Kind,
): StatementOf<Kind>[] {
  return statements.filter((statement): statement is StatementOf<Kind> => statement.kind === kind);
}

export const ruleStatement = (rule: Rule): StatementOf<"rule"> => ({ kind: "rule", rule, place: rule.place });

/** The rule of an assumption or a query. */
export const questionStatement = (rule: Rule): StatementOf<"rule"> => ({ ...ruleStatement(rule), isQuestion: true });

/** Whether something was written in an assumption or a query. Those ask about the program, and must not change it. */
export type IsAsked = (written: { readonly place: Place }) => boolean;

export function askedIn(statements: readonly Statement[]): IsAsked {
  const questions = statementsOf(statements, "rule").filter(({ isQuestion }) => isQuestion);
  return ({ place: { source, start, end } }) =>
    questions.some(({ place }) => place.source === source && place.start <= start && end <= place.end);
}
