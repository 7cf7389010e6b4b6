// What it takes to present the results of `CheckedModel`'s explanations and consequences.
export type { Consequences } from "../../solve/explain/consequences.js";
export type { Explanation } from "../../solve/explain/explain.js";
export { sumsText } from "../../solve/explain/sums-text.js";
export { type Entry, entriesOf, headingKeyOf } from "../../solve/instances/entries.js";
export { bindingsOf, type Instance } from "../../solve/instances/instance.js";
