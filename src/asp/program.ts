import type { Unknown } from "../core/core.js";
import type { Value } from "../core/value.js";
import type { Encoding } from "../graph/encodings.js";
import type { Place } from "../support/report/source.js";
import type { Output, ShownDigits } from "./representations/draft.js";
import type { Representation } from "./representations/representation.js";
import type { Predicate, Rule } from "./rules/rules.js";
import type { Split } from "./slots/rewriting.js";

export interface AspProgram {
  readonly rules: readonly Rule[];
  readonly outputs: ReadonlyMap<Predicate, Output>;
  /** If asked for; the rules then define each domain. */
  readonly unknowns?: ReadonlyMap<Unknown, RepresentedUnknown>;
  /** The unknowns that the rules are about, where those are not the model's own. */
  readonly split?: Split;
  readonly shownDigits?: ReadonlyMap<string, ShownDigits>;
  /** Whether a rule relies on clingo ordering constructors as the language does. */
  readonly ordersConstructors: boolean;
  /** The statements with a recursion whose results grow round a cycle, and whose grounding had to be cut off. */
  readonly cutOff?: readonly (Place | undefined)[];
  /** Several answer sets may stand for one solution, and differ only in atoms that are not shown. */
  readonly projects?: boolean;
  /** The chosen atoms that say which side of a disjunction holds, such as which of two tasks comes first. */
  readonly orderings?: readonly Predicate[];
  /** The model's statements, with rules or without. */
  readonly statements?: readonly Place[];
  readonly encodings?: readonly Encoding[];
  /** Fixed rules, as text. */
  readonly preamble?: string;
}

export interface RepresentedUnknown {
  readonly representation: Representation;
  /** The keys that its domain may have. */
  keys(): readonly Value[];
  /** For an integer: the size of its declared range at the key, or a bound on that. */
  candidateCountAt(key: Value): number;
}
