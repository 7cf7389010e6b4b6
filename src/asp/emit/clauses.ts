import { operands } from "../../graph/node.js";
import { isRepeated, signatureOf } from "./auxiliaries.js";
import { conjunctsOf, isFlat, test } from "./conditions.js";
import type { Context, Guard } from "./context.js";
import { each } from "./members.js";

/** Wherever the context holds, the parts must not all hold. */
export interface Clause {
  readonly context: Context;
  readonly parts: readonly Guard[];
}

/** Under more loops and conditions than this, a shared node may be reached in too many ways to spell out. */
const MAX_SHARED_PATH = 4;

/** Takes a constraint apart at its outer quantifiers, conjunctions and guards. The `path` identifies the context. */
export function clausesForbidding(guard: Guard, start: Context, path: readonly string[] = []): Clause[] {
  // Statements share nodes, and above all the ways in which those can fail.
  const key = `${path.toSorted()} ${signatureOf([guard])}`;
  if (start.translation.forbidden.has(key)) return [];
  start.translation.forbidden.add(key);
  const conjuncts = conjunctsOf(guard.node, guard.holds);
  const passing = (guards: readonly Guard[], context: Context): Context =>
    guards.reduce((inner, { node, holds }) => test(node, holds, inner), context);
  const context = passing(
    conjuncts.filter(({ node }) => start.decides(node)),
    start,
  );
  const parts = conjuncts.filter(({ node }) => !start.decides(node));
  const [wide, ...others] = parts.filter(({ node, holds }) => !isFlat(node, holds, context));
  if (
    !wide ||
    others.length > 0 ||
    !splits(wide, context) ||
    (path.length > MAX_SHARED_PATH && isRepeated(wide.node, "clauses", context))
  )
    return [{ context, parts }];

  const inside = passing(
    parts.filter((part) => part !== wide),
    context,
  );
  const { node, holds } = wide;
  const here = [...path, ...conjuncts.flatMap((part) => (part === wide ? [] : signatureOf([part])))];
  const [first, second, third] = operands(node);
  if (node.op === "forall")
    return each(node.binder, inside).flatMap((inner) =>
      clausesForbidding({ node: second, holds }, inner, [...here, `each ${node.binder.id}`]),
    );
  if (node.op === "if")
    return [second, third].flatMap((branch, i) =>
      clausesForbidding({ node: branch, holds }, test(first, i === 0, inside), [
        ...here,
        signatureOf([{ node: first, holds: i === 0 }]),
      ]),
    );
  return conjunctsOf(node, !holds).flatMap((part) =>
    clausesForbidding({ node: part.node, holds: !part.holds }, inside, here),
  );
}

function splits({ node, holds }: Guard, context: Context): boolean {
  if (node.op === "if") return isFlat(operands(node)[0], true, context) && isFlat(operands(node)[0], false, context);
  return node.op === (holds ? "or" : "and") || (node.op === "forall" && !holds);
}
