import type { Unknown } from "../../core/core.js";
import type { Value } from "../../core/value.js";
import type { ValueMap } from "../../core/value-map.js";
import type { Interval } from "../../graph/summary.js";
import type { Builder } from "../rules/builder.js";
import type { Binding, Body, Predicate, Row } from "../rules/rules.js";
import type { Term } from "../rules/terms.js";
import type { DigitLiterals } from "./digit-literals.js";

/** How one unknown is spelled as atoms. Nothing outside this folder knows which atoms those are. */
export interface Representation {
  readonly unknown: Unknown;
  /** Holds for each of its keys. */
  readonly domain: Predicate;
  /** The predicates that clingo has to show, for `decode`. */
  readonly shown: readonly Predicate[];
  /** Adds the rules that choose for each key. The body of the options continues that of the keys. */
  declare(builder: Builder, keys: Binding, options: () => Binding): void;
  /** It has this value at the key. For a subset the value is an element, and a proposition ignores it. */
  equals(key: Term, value: Term, negated?: boolean): Body;
  /** For an integer with order literals. */
  readonly order?: OrderLiterals;
  /** For an integer with digits. */
  readonly digits?: DigitLiterals;
  /** What one shown atom says. */
  read(predicate: Predicate, args: Row): Reading;
  /**
   * The value at each key, from the shown atoms of an answer set. An empty subset and a false proposition are left out.
   */
  decode(readings: readonly Reading[]): ValueMap<Value>;
  /** The shown atoms that hold where it has this value at the key. If it cannot have it, one of them never holds. */
  encode(key: Value, value: Value): readonly Row[];
  /** Ways to cut the search, in an order that depends on the model and its data alone. */
  decisions(candidatesOf: (predicate: Predicate) => readonly Row[]): Iterable<Decision>;
}

/** "At least V" holds from the lowest level up to the value. It has no atom below the lowest level. */
export interface OrderLiterals {
  readonly levels: Interval;
  /** The value follows from them, and not they from the value. */
  readonly areChosen?: boolean;
  readonly predicate: Predicate;
  atLeast(key: Term, level: Term, negated?: boolean): Body;
}

export interface Reading {
  readonly key: Value;
  readonly value: Value;
}

/** Atoms of which at most one holds, ascending. */
export interface Decision {
  readonly predicate: Predicate;
  readonly rows: readonly Row[];
  /** It may be that none of them holds. */
  readonly isOptional: boolean;
}
