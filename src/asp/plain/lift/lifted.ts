import type { Unknown, Variable } from "../../../core/core.js";
import type { SYMBOLS } from "../../../core/primitives.js";
import type { Tag, Value } from "../../../core/value.js";
import type { Place } from "../../../support/report/source.js";

/** A closed function. A closure's code takes one argument, beside what it has captured. */
export interface Definition {
  readonly kind: "function" | "closure";
  readonly name: string;
  readonly captured: readonly Variable[];
  readonly parameters: readonly Variable[];
  readonly place?: Place;
  /** Part of the implementation of sets, and not of the model. */
  readonly machinery: boolean;
  /** A recursive function that the model itself defines. */
  readonly isOwnRecursion?: boolean;
  readonly body: Lifted;
}

export type Test =
  | { readonly kind: "equal" | "less" | "atMost"; readonly left: Lifted; readonly right: Lifted }
  | { readonly kind: "is"; readonly tag: Tag; readonly of: Lifted }
  | { readonly kind: "chosen"; readonly unknown: Unknown; readonly key: Lifted }
  | { readonly kind: "true"; readonly of: Lifted };

/** Core without lambdas, sets or loops. `scope` lists the variables that an expression's value depends on. */
export type Lifted =
  | { readonly kind: "constant"; readonly value: Value }
  | { readonly kind: "local"; readonly variable: Variable }
  | { readonly kind: "closure"; readonly code: Definition }
  | { readonly kind: "call"; readonly callee: Definition; readonly args: readonly Lifted[] }
  | { readonly kind: "apply"; readonly callee: Lifted; readonly arg: Lifted }
  | { readonly kind: "let"; readonly variable: Variable; readonly value: Lifted; readonly body: Lifted }
  | {
      readonly kind: "if";
      readonly scope: readonly Variable[];
      readonly test: Test;
      readonly consequent: Lifted;
      readonly alternative: Lifted;
    }
  | {
      readonly kind: "arithmetic";
      readonly scope: readonly Variable[];
      readonly operator: keyof typeof SYMBOLS;
      readonly args: readonly Lifted[];
      readonly place?: Place;
    }
  | { readonly kind: "construct"; readonly tag: Tag; readonly args: readonly Lifted[] }
  | { readonly kind: "field"; readonly tag: Tag; readonly index: number; readonly of: Lifted }
  | { readonly kind: "read"; readonly unknown: Unknown; readonly key: Lifted }
  | { readonly kind: "fail" };
