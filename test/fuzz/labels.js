import { parseModel } from "../../dist/front/syntax/parse.js";
import { subexpressions } from "../../dist/front/syntax/tree.js";

const TEXTS = ['"plain"', '(join ["computed", toString 7] " ")', "(toString (1 / 0))"];
const KINDS = ["apply", "binary", "if", "not", "literal"];

const isBalanced = (text) =>
  [...text.replace(/"[^"]*"/g, "")].reduce((depth, c) => (depth < 0 ? depth : depth + (c === "(") - (c === ")")), 0) ===
  0;

/** The same program, with labels around some of the expressions in its constraints and objectives. */
export function withLabels({ file, text }, tape) {
  const insertions = [];
  function visit(expr) {
    const { start, end } = expr.place;
    // The text of a recursive set has a fixed form, and a callee needs its arguments beside it.
    if (expr.kind === "let" || expr.kind === "comprehension") return;
    if (KINDS.includes(expr.kind) && isBalanced(text.slice(start, end)) && tape.chance(25))
      insertions.push([start, `(label ${tape.pick(TEXTS)} (`], [end, "))"]);
    for (const part of expr.kind === "apply" ? expr.args : subexpressions(expr)) visit(part);
  }
  for (const { kind, value } of parseModel({ file, text }))
    if (["constraint", "minimize", "maximize"].includes(kind)) visit(value);
  return insertions
    .sort(([a], [b]) => a - b)
    .reduceRight((changed, [at, words]) => changed.slice(0, at) + words + changed.slice(at), text);
}
