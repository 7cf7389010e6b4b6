import { readsUnknowns } from "../core/analysis.js";
import { unique } from "../support/collections.js";
import { type Binder, isRecursion, type Node, type Shape, type Traits } from "./node.js";
import { summarise } from "./summary.js";

const SET_BUILDERS = new Set<Shape["op"]>(["set", "range", "union", "gather", "steps", "demanded", "least"]);
/** These look into their first operand, a set, and do not need it as a term. */
const SET_READERS = new Set<Shape["op"]>(["member", "count", "min", "max"]);
/** These may leave all but their first operand unevaluated. */
const SPARING = new Set<Shape["op"]>([
  "and",
  "or",
  "if",
  "not",
  "forall",
  "gather",
  "sum",
  "distinct",
  "fold",
  "steps",
]);

export function makeNode(id: number, shape: Shape, args: readonly Node[]): Node {
  const readsItself =
    shape.op === "closure" ? readsUnknowns(shape.lambda) : ["read", "recurse", "demanded", "least"].includes(shape.op);
  const known = !readsItself && args.every((arg) => arg.known);
  const isValue = shape.op === "recurse" || (shape.op === "read" && shape.declaration.unknown.choice === "element");
  const pivot = known || readsItself ? undefined : pivotOf(shape, args);
  const traits: Traits = {
    id,
    args,
    free: freeIn(shape, args),
    known,
    pivot,
    lazy: !known && !pivot && buildsSet(shape, args),
    opaque: (shape.op === "closure" && readsItself) || args.some((arg) => arg.opaque),
    size: Math.min(
      Number.MAX_SAFE_INTEGER,
      args.reduce((sum, { size }) => sum + size, 1),
    ),
    summary: summarise(shape, args),
  };
  const node = { ...shape, ...traits };
  if (isValue) node.pivot = node;
  return node;
}

function freeIn(shape: Shape, args: readonly Node[]): readonly Binder[] {
  if (shape.op === "variable") return [shape.binder];
  if (shape.op === "least") return shape.group.free;
  if (shape.op === "demanded") return isRecursion(shape.of) ? shape.of.free : [];
  const inside = unique([...(shape.op === "recurse" ? shape.recursion.free : []), ...args.flatMap(({ free }) => free)]);
  return inside.filter((binder) => !("binder" in shape) || binder !== shape.binder).sort((a, b) => a.id - b.id);
}

function buildsSet(shape: Shape, args: readonly Node[]): boolean {
  if (shape.op === "read") return shape.declaration.unknown.choice === "subset";
  return (
    SET_BUILDERS.has(shape.op) ||
    (shape.op === "if" && args.some(({ lazy, summary }) => lazy || summary.kind === "set"))
  );
}

function pivotOf(shape: Shape, args: readonly Node[]): Node | undefined {
  const sparing = SPARING.has(shape.op);
  const needsNoTerm = (arg: Node, i: number): boolean =>
    sparing ||
    arg.opaque ||
    shape.op === "set" ||
    shape.op === "range" ||
    shape.op === "union" ||
    (arg.lazy && (shape.op === "equal" || (i === 0 && SET_READERS.has(shape.op))));
  const [pivot, ...others] = unique(
    args.flatMap((arg, i) => (arg.known ? [] : [arg.pivot ?? (needsNoTerm(arg, i) ? undefined : arg)])),
  );
  if (!pivot || others.length > 0) return undefined;
  const alwaysThere = pivot.op === "read" && pivot.total && !("binder" in shape && pivot.free.includes(shape.binder));
  const inBothBranches = shape.op === "if" && args.slice(1).every((arg) => arg.pivot === pivot);
  return !sparing || args[0]?.pivot === pivot || alwaysThere || inBothBranches ? pivot : undefined;
}
