import { freeVariables } from "../../core/analysis.js";
import { field, ifThenElse, lambda, letIn, local, TRUE, tuple, variable } from "../../core/build.js";
import type { Expr, Unknown, Variable } from "../../core/core.js";
import type { Evaluator } from "../../core/evaluate/evaluator.js";
import { attempt } from "../../core/evaluate/outcome.js";
import { type Data, tupleTag, type Value } from "../../core/value.js";
import { memoised } from "../../support/collections.js";
import { at } from "../../support/invariant.js";
import type { Place } from "../../support/report/source.js";

/** A part of a constraint or of an objective. It has an instance for each value of the quantifiers around it. */
export interface Piece {
  /** A predicate on the tuple of those values: whether the piece has to hold there. */
  readonly selector: Unknown;
  /** The part of the statement that it stands for. */
  readonly place: Place;
  /** The conjunct or the summand, if that is in a template. */
  readonly template: Place | undefined;
  /** For each name that the quantifiers bind, the field indices that lead from that tuple to its value. */
  readonly names: readonly (readonly [string, Path])[];
  /** What has to hold, or what is added, in terms of the variables that `steps` bind. */
  readonly value: Expr;
  /** The text of its label, in the same terms. */
  readonly label: Expr | undefined;
  /** The way from the statement to the piece. */
  readonly steps: readonly Step[];
  /** In the model itself, it is evaluated only if a conjunct that reads unknowns holds. */
  readonly followsUnknown: boolean;
}

export type Path = readonly number[];

/** A quantifier, a value, a guard, or the conjunct to the left, which does not keep the piece from being looked at. */
export type Move = { readonly value: Expr; readonly isKnown: boolean } & (
  | { readonly kind: "forall" | "let"; readonly variable: Variable }
  | { readonly kind: "guard"; readonly holds: boolean }
  | { readonly kind: "conjunct" }
);

/** A move, with where it is made. */
export type Step = Move & Pick<Piece, "place" | "template">;

export interface Instance {
  readonly piece: Piece;
  readonly key: Value;
  /** Absent also where its text is empty, or has no value. */
  readonly label?: string;
}

export function bindingsOf({ piece, key }: Instance): [string, Value][] {
  return piece.names.map(([name, path]) => [
    name,
    path.reduce((value, index) => at((value as Data).fields, index), key),
  ]);
}

export const quantifiedBy = (steps: readonly Step[]): Variable[] =>
  steps.flatMap((step) => (step.kind === "forall" ? step.variable : []));

/** The key of an instance, once the steps have been taken. */
export const keyAfter = (steps: readonly Step[]): Expr => tuple(quantifiedBy(steps).map(local));

/** A read that hands that key, and the values of the parts, to the evaluator's world. */
export const reportTo = (unknown: Unknown, steps: readonly Step[], parts: readonly Expr[]): Expr => ({
  kind: "read",
  unknown,
  key: tuple([keyAfter(steps), ...parts]),
});

/** Whether the label can be evaluated without the variables that these steps bind. */
export const standsWithout = (label: Expr, steps: readonly Step[]): boolean =>
  !steps.some((step) => "variable" in step && freeVariables(label).includes(step.variable));

/** Evaluates the body wherever the step leads. */
export function within(body: Expr, step: Step): Expr {
  if (step.kind === "conjunct") return body;
  if (step.kind === "guard")
    return step.holds ? ifThenElse(step.value, body, TRUE) : ifThenElse(step.value, TRUE, body);
  const { kind, variable: name, value } = step;
  return kind === "let" ? letIn(name, value, body) : { kind, variable: name, source: value, body };
}

/** What is left of a piece if the way to it ends before that step. */
export function upTo(piece: Piece, position: number): Piece {
  const steps = piece.steps.slice(0, position);
  const depth = quantifiedBy(steps).length;
  const hasLabel = piece.label && standsWithout(piece.label, piece.steps.slice(position));
  const names = piece.names.filter(([, [own = 0]]) => own < depth);
  const { place, template } = piece.steps[position] ?? piece;
  return { ...piece, place, template, steps, names, label: hasLabel ? piece.label : undefined };
}

export const letIfUsed = (name: Variable, value: Expr, body: Expr): Expr =>
  freeVariables(body).includes(name) ? letIn(name, value, body) : body;

const labelByKey = memoised(({ label, steps }: Piece): Expr | undefined => {
  const [key, quantified] = [variable("key", false), quantifiedBy(steps)];
  function bound(body: Expr, step: Step): Expr {
    if (step.kind === "let") return letIfUsed(step.variable, step.value, body);
    if (step.kind !== "forall") return body;
    const element = field(local(key), tupleTag(quantified.length), quantified.indexOf(step.variable));
    return letIfUsed(step.variable, element, body);
  }
  return label && lambda([key], steps.reduceRight(bound, label));
});

const MAX_LABEL_STEPS = 1_000_000;
/** The texts that have run out of steps. Each of their instances would take as long. */
const endless = new WeakSet<Expr>();

/** Computes the label in the evaluator's present world. */
export function instanceAt(piece: Piece, key: Value, evaluator: Evaluator): Instance {
  const text = labelByKey(piece);
  if (!text || endless.has(text)) return { piece, key };
  const { calls } = evaluator;
  const { stepsLeft } = calls;
  calls.stepsLeft = MAX_LABEL_STEPS;
  const outcome = attempt(() => evaluator.applyAt(evaluator.evaluate(text), [key], piece.place));
  if (calls.stepsLeft < 0) endless.add(text);
  calls.stepsLeft = stepsLeft;
  return "value" in outcome && typeof outcome.value === "string" && outcome.value !== ""
    ? { piece, key, label: outcome.value }
    : { piece, key };
}
