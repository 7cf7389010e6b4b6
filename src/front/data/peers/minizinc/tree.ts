import type { Place } from "../../../../support/report/source.js";
import type { DatumOf } from "../datum.js";
import type { Chain, Unreadable } from "../scanner.js";

/** The right-hand side of an assignment. */
export type Expr =
  | DatumOf<"number" | "string" | "absent">
  | Chain<Expr>
  | Unreadable
  | ({ readonly place: Place } & (
      | { readonly kind: "name"; readonly name: string }
      | { readonly kind: "call"; readonly name: string; readonly items: readonly Expr[] }
      | { readonly kind: "prefix"; readonly operator: string; readonly operand: Expr }
      | { readonly kind: "tuple" | "set"; readonly items: readonly Expr[] }
      | { readonly kind: "record"; readonly items: readonly Expr[]; readonly fields: readonly string[] }
      | { readonly kind: "array"; readonly items: readonly Expr[]; readonly axes: readonly WrittenAxis[] }
      | { readonly kind: "item"; readonly array: Expr; readonly indexes: readonly Expr[] }
      | { readonly kind: "field"; readonly whole: Expr; readonly field: string }
      | { readonly kind: "if"; readonly condition: Expr; readonly yes: Expr; readonly no: Expr }
      | {
          readonly kind: "comprehension";
          readonly of: "set" | "array";
          /** The index of each item, as in `[i: 0 | i in S]`. */
          readonly label?: Expr;
          readonly item: Expr;
          readonly generators: readonly Generator[];
        }
    ));

export type ExprOf<Kind extends Expr["kind"]> = Extract<Expr, { readonly kind: Kind }>;

/** A dimension of an array literal. It has a label for each position, for the first only, or for none. */
export interface WrittenAxis {
  readonly size: number;
  readonly labels: readonly Expr[];
}

/** `name in source where condition` */
export interface Generator {
  readonly name: string;
  readonly source: Expr;
  readonly condition?: Expr;
}

export interface Assignment {
  readonly name: string;
  readonly place: Place;
  readonly value: Expr;
}
