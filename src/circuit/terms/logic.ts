import { commonRoot, rowByRow } from "./tables.js";
import { operands, type Term } from "./term.js";
import type { Terms } from "./terms.js";

export function not(terms: Terms, term: Term): Term {
  if (term.op === "constant") return term.value ? terms.false : terms.true;
  if (term.op === "nothing") return term;
  return term.op === "not" ? operands(term)[0] : terms.shared({ op: "not" }, "", "bool", [term]);
}

export const and = (terms: Terms, parts: readonly Term[]): Term => junction(terms, "and", parts);
export const or = (terms: Terms, parts: readonly Term[]): Term => junction(terms, "or", parts);

export const implies = (terms: Terms, condition: Term, consequence: Term): Term =>
  consequence === terms.true ? consequence : or(terms, [not(terms, condition), consequence]);

/** An operand that is `nothing` is never reached, so the others decide. */
function junction(terms: Terms, op: "and" | "or", parts: readonly Term[]): Term {
  const decisive = op === "or";
  const open = new Set<Term>();
  for (const part of parts) {
    if (part.op === "constant" && part.value === decisive) return part;
    if (part.op !== "constant" && part.op !== "nothing") open.add(part);
  }
  const args = [...open];
  if (args.length <= 1) return args[0] ?? terms.constant(!decisive);
  if (args.some((arg) => arg.op === "not" && open.has(operands(arg)[0]))) return terms.constant(decisive);
  const root = commonRoot(args);
  if (!root)
    return terms.shared(
      { op },
      "",
      "bool",
      args.sort((a, b) => a.id - b.id),
    );
  return rowByRow(terms, root, args, (row) =>
    row.includes(decisive) ? decisive : row.includes(undefined) ? undefined : !decisive,
  );
}
