import type { Diagnostic } from "../../../../support/report/diagnostic.js";
import type { Place } from "../../../../support/report/source.js";
import type { DatumOf } from "../datum.js";
import type { Chain, Unreadable } from "../scanner.js";

/** A term that may stand for several, through intervals and pools. */
export type Term =
  | DatumOf<"number" | "string">
  | Chain<Term>
  | Unreadable
  | ({ readonly place: Place } & (
      | { readonly kind: "function"; readonly name: string; readonly items: readonly Term[] }
      | { readonly kind: "tuple"; readonly items: readonly Term[] }
      | { readonly kind: "pool"; readonly items: readonly Term[] }
      /** `-`, `~`, or `|` for the absolute value. */
      | { readonly kind: "prefix"; readonly operator: string; readonly operand: Term }
    ));

/** `p(1, 2; 3)` is two of these. */
export interface Fact {
  readonly items: readonly Term[];
  readonly isNegated: boolean;
  readonly place: Place;
}

export interface Constant {
  readonly value: Term;
  /** It is marked `[override]`. */
  readonly overrides: boolean;
  readonly place: Place;
}

/** All that a file says about one name. */
export interface Mentions {
  readonly place: Place;
  readonly facts: Fact[];
  readonly constants: Constant[];
  /** Why the facts may not be all that holds, such as a rule with this name in its head. */
  doubt?: Diagnostic;
}

export interface FactFile {
  readonly names: ReadonlyMap<string, Mentions>;
  /** The first statement that would affect solving, and has no name to be reported under. */
  readonly ignored?: Place;
}
