import type { Row } from "../rules/rules.js";

// What may be true and what is true are different types, so that neither can be handed over as the other.

declare const certainty: unique symbol;

/** Values for which a body may hold. There may be more of these than any answer set has, but never fewer. */
export type Candidate = Row & { readonly [certainty]: "may hold" };

/** Values for which a body holds in every answer set. Only `Candidates.facts` gives them. */
export type Fact = Row & { readonly [certainty]: "holds" };
