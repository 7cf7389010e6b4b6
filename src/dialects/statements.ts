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

/** A condition on the fields of a record. */
export type Test = Part | { readonly kind: "and" | "or" | "not"; readonly tests: readonly Test[] };

/** Types are terms: `#list('A)` is a symbol applied to a variable. A name with its argument types has the same form. */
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

/**
 * Whether something was written in a question: an assumption or a query. A question must not change the program's
 * meaning.
 */
export type IsInQuestion = (written: { readonly place: Place }) => boolean;

export function questionTest(statements: readonly Statement[]): IsInQuestion {
  const questions = statementsOf(statements, "rule").filter(({ isQuestion }) => isQuestion);
  return ({ place: { source, start, end } }) =>
    questions.some(({ place }) => place.source === source && place.start <= start && end <= place.end);
}
