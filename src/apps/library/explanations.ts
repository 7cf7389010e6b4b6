// What it takes to present the results of `Model`'s explanations and consequences.
export type { Consequences } from "../../solve/explain/consequences.js";
export { type Entry, entriesOf } from "../../solve/explain/entries.js";
export type { Explanation } from "../../solve/explain/explain.js";
export { bindingsOf, type Instance } from "../../solve/explain/instances.js";
export { sumsText } from "../../solve/explain/sums-text.js";
