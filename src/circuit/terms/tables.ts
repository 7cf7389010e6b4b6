import { spanOf } from "../../core/intervals.js";
import { equal, hashOf, mix, type Value } from "../../core/value.js";
import { defined } from "../../support/invariant.js";
import { affine, underlying } from "./affine.js";
import { candidatesOf } from "./candidates.js";
import { isConstant, isWhole, type Outputs, operands, perTerm, sortOf, type Term } from "./term.js";
import type { Terms } from "./terms.js";

// Every whole term is a known function of one term, its root. Terms with the same root are combined row by row, and
// never as a product, so they stay in step.

/** A choice with more values than this is compared by order, and not row by row. */
const MAX_LISTED = 64;

const isFunctionOfOne = ({ op, args }: Term): boolean =>
  op === "not" || op === "affine" || op === "within" || (op === "table" && args.length === 1);

export const rootOf = (term: Term): Term => (isFunctionOfOne(term) ? rootOf(operands(term)[0]) : term);

/** Whether the term is best seen as a row for each value of its root. */
export function isListed(term: Term): boolean {
  const root = rootOf(term);
  if (
    root.op === "read" ||
    underlying(term).op === "table" ||
    root.op === "table" ||
    root.sort === "bool" ||
    root.sort === "atom"
  )
    return true;
  return root.op === "choice" && root.sort === "int" && isSmallChoice(root);
}

const isSmallChoice = (choice: Term): boolean => spanOf(choice.bounds) < Infinity && hasFewValues(choice);

const hasFewValues = perTerm((choice: Term): boolean => {
  const mayBeFew = spanOf(choice.bounds) <= MAX_LISTED || choice.args.every((arg) => isConstant(arg) || isListed(arg));
  return mayBeFew && (candidatesOf(choice)?.length ?? Infinity) <= MAX_LISTED;
});

/** The term's value for each candidate of its root, which must have candidates. */
export const outputsOf: (term: Term) => Outputs = perTerm((term: Term): Outputs => {
  if (!isFunctionOfOne(term)) return defined(candidatesOf(term));
  if (term.op === "table") return term.outputs;
  return outputsOf(operands(term)[0]).map((value) => {
    if (value === undefined || term.op === "not") return value === undefined ? value : !value;
    const number = value as number;
    if (term.op === "affine") return number * term.by + term.offset;
    return term.bounds.low <= number && number <= term.bounds.high ? number : undefined;
  });
});

/** The root of all those that are not constant, if they have the same one and it has candidates. */
export function commonRoot(parts: readonly Term[]): Term | undefined {
  let root: Term | undefined;
  for (const part of parts) {
    if (isConstant(part)) continue;
    if (!isWhole(part) || (root && root !== rootOf(part))) return undefined;
    root = rootOf(part);
  }
  return root && candidatesOf(root) && root;
}

/** Combines constants and terms that have this root. */
export function rowByRow(
  terms: Terms,
  root: Term,
  parts: readonly Term[],
  combine: (row: Outputs) => Value | undefined,
): Term {
  const columns = parts.map((part) => (isConstant(part) ? undefined : outputsOf(part)));
  const constants = parts.map((part) => (isConstant(part) ? part.value : undefined));
  const outputs = outputsOf(root).map((_, row) =>
    combine(columns.map((column, i) => (column ? column[row] : constants[i]))),
  );
  return table(terms, [root], outputs);
}

/** A known function of a term whose root has candidates. */
export function mapped(terms: Terms, term: Term, change: (value: Value) => Value | undefined): Term {
  return table(
    terms,
    [rootOf(term)],
    outputsOf(term).map((value) => (value === undefined ? value : change(value))),
  );
}

/**
 * The inputs are roots, and the last one varies fastest. A table of Booleans starts with `false` and one of integers
 * with 0, so that its negation and its shifts share it.
 */
export function table(terms: Terms, inputs: readonly Term[], outputs: Outputs): Term {
  terms.budget.spend(outputs.length >> 3);
  const first = outputs.find((output) => output !== undefined);
  if (first === undefined) return terms.nothing;
  if (outputs.every((output) => output === undefined || equal(output, first))) return terms.constant(first);
  const changed = (change: (value: Value) => Value): Term =>
    table(
      terms,
      inputs,
      outputs.map((output) => (output === undefined ? output : change(output))),
    );
  if (first === true) return terms.shared({ op: "not" }, "", "bool", [changed((output) => !output)]);
  if (typeof first === "number" && first !== 0)
    return affine(
      terms,
      changed((output) => (output as number) - first),
      1,
      first,
    );
  return asInput(terms, inputs, outputs) ?? sharedTable(terms, inputs, outputs, first);
}

/** A table that only repeats or shifts its one input. */
function asInput(terms: Terms, [input, ...others]: readonly Term[], outputs: Outputs): Term | undefined {
  if (!input || others.length > 0) return undefined;
  const values = outputsOf(input);
  if (areEqual(values, outputs)) return input;
  const [low] = values;
  if (typeof low !== "number" || outputs.some((output, i) => output !== (values[i] as number) - low)) return undefined;
  return affine(terms, input, 1, -low);
}

function sharedTable(terms: Terms, inputs: readonly Term[], outputs: Outputs, sample: Value): Term {
  let hash = 0;
  for (const output of outputs) hash = mix(hash, output === undefined ? -1 : hashOf(output));
  const fits = (found: Term): boolean => found.op === "table" && areEqual(found.outputs, outputs);
  return terms.shared({ op: "table", outputs }, hash, sortOf(sample), inputs, [], fits);
}

const areEqual = (as: Outputs, bs: Outputs): boolean =>
  as.every((a, i) => {
    const b = bs[i];
    return a === undefined || b === undefined ? a === b : equal(a, b);
  });
