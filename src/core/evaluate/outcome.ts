import { ModelError } from "../../support/report/diagnostic.js";
import { Failure } from "../primitives.js";
import type { Value } from "../value.js";

export type Outcome = { readonly value: Value } | { readonly problem: Failure | ModelError };

export function attempt(compute: () => Value): Outcome {
  try {
    return { value: compute() };
  } catch (problem) {
    if (problem instanceof Failure || problem instanceof ModelError) return { problem };
    throw problem;
  }
}

export const failureIn = (outcome: Outcome): Failure | undefined =>
  "problem" in outcome && outcome.problem instanceof Failure ? outcome.problem : undefined;
