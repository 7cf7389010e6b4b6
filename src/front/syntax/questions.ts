import { type Place, textOf } from "../../support/report/source.js";
import { shortened } from "../../support/report/wording.js";
import type { Module } from "./modules.js";
import { parseExpression } from "./parse.js";
import type { Expr, Name, Statement } from "./tree.js";

/** What a command adds to a model, each as the text of an expression. */
export interface Questions {
  /** Further constraints. */
  readonly assumptions?: readonly string[];
  /** What a solution has to refute. */
  readonly claim?: string;
  /** What to show in place of the model's own values. */
  readonly expression?: string;
}

const ASSUME = "--assume";

export const isAssumed = ({ source }: Place): boolean => source.file === ASSUME;

const parsed = (option: string, text: string): Expr =>
  parseExpression({ file: option, text: text.replace(/\.\s*$/, "") });

export const parseAssumption = (text: string): Expr => parsed(ASSUME, text);

const constraint = (value: Expr): Statement & { kind: "constraint" } => ({
  kind: "constraint",
  value,
  place: value.place,
});

function showing(value: Expr): Statement[] {
  const { place } = value;
  // No model can declare or mention a name with brackets.
  const name = (): Name => ({ text: `(${shortened(textOf(place), 40)})`, place });
  return [
    { kind: "definition", pattern: { kind: "name", name: name(), place }, value, place },
    { kind: "show", names: [name()], place },
  ];
}

export function withQuestions(main: Module, { assumptions = [], claim, expression }: Questions): Module {
  return {
    ...main,
    statements: [
      ...main.statements.filter(({ kind }) => kind !== "show" || expression === undefined),
      ...assumptions.map((text) => constraint(parseAssumption(text))),
      ...(claim === undefined ? [] : [{ ...constraint(parsed("--claim", claim)), isClaim: true as const }]),
      ...(expression === undefined ? [] : showing(parsed("-e", expression))),
    ],
  };
}
