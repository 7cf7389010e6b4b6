/**
 * The shortcuts that the compiler can take. It notes each one that a model gets, and the tests see that all are tried.
 */
export const ENCODINGS = [
  "pairwise different",
  "extreme by hand",
  "fold as aggregate",
  "tabulated call",
  "recursion",
  "plain fallback",
  "table",
  "union of joins",
  "count of clashes",
  "bijection",
  "bounded gaps",
  "sum",
  "sum in two digits",
  "chain of states",
  "recursive set",
  "order literal",
  "difference",
  "projected comparison",
  "exclusive comparisons",
  "converse",
  "extreme by order",
  "extreme by positions",
  "extreme by pairs",
  "sum of order literals",
  "stepped objective",
  "supports",
  "count of exceptions",
  "narrowed choice",
  "order encoding",
  "switch",
] as const;

export type Encoding = (typeof ENCODINGS)[number];
