import { readsUnknowns } from "../core/analysis.js";
import { unique } from "../support/collections.js";
import { type Binder, isRecursion, type Node, type Shape, type Traits } from "./node.js";
import { summarise } from "./summary.js";
import { KNOWN_WIDTH, type Width } from "./widths.js";

const SET_BUILDERS = new Set<Shape["op"]>(["set", "range", "union", "gather", "steps", "demanded", "least"]);
/** These look into their first operand, a set, and do not need it as a term. */
const SET_READERS = new Set<Shape["op"]>(["member", "count", "min", "max"]);
/** These may leave all but their first operand unevaluated. */
const SHORT_CIRCUITING = new Set<Shape["op"]>([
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

export function makeNode(id: number, shape: Shape, args: readonly Node[], measure: (node: Node) => Width): Node {
  const readsItself =
    shape.op === "closure" ? readsUnknowns(shape.lambda) : ["read", "recurse", "demanded", "least"].includes(shape.op);
  const known = !readsItself && args.every((arg) => arg.known);
  const isValue = shape.op === "recurse" || (shape.op === "read" && shape.declaration.unknown.choice === "element");
  const soleDependency = known || readsItself ? undefined : soleDependencyOf(shape, args);
  const traits: Traits = {
    id,
    args,
    free: freeIn(shape, args),
    known,
    soleDependency,
    isUnknownSet: !known && !soleDependency && buildsSet(shape, args),
    ...KNOWN_WIDTH,
    holdsUnknownFunction: (shape.op === "closure" && readsItself) || args.some((arg) => arg.holdsUnknownFunction),
    size: Math.min(
      Number.MAX_SAFE_INTEGER,
      args.reduce((sum, { size }) => sum + size, 1),
    ),
    summary: summarise(shape, args),
  };
  const node = { ...shape, ...traits };
  if (!known) Object.assign(node, measure(node));
  if (isValue || node.isWide) node.soleDependency = node.isWide ? undefined : node;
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
    (shape.op === "if" && args.some(({ isUnknownSet, summary }) => isUnknownSet || summary.kind === "set"))
  );
}

function soleDependencyOf(shape: Shape, args: readonly Node[]): Node | undefined {
  const shortCircuits = SHORT_CIRCUITING.has(shape.op);
  const needsNoTerm = (arg: Node, i: number): boolean =>
    shortCircuits ||
    arg.isWide ||
    arg.holdsUnknownFunction ||
    shape.op === "set" ||
    shape.op === "range" ||
    shape.op === "union" ||
    (arg.isUnknownSet && (shape.op === "equal" || (i === 0 && SET_READERS.has(shape.op))));
  const [soleDependency, ...others] = unique(
    args.flatMap((arg, i) => (arg.known ? [] : [arg.soleDependency ?? (needsNoTerm(arg, i) ? undefined : arg)])),
  );
  if (!soleDependency || others.length > 0) return undefined;
  const alwaysThere =
    soleDependency.op === "read" &&
    soleDependency.total &&
    !("binder" in shape && soleDependency.free.includes(shape.binder));
  const inBothBranches = shape.op === "if" && args.slice(1).every((arg) => arg.soleDependency === soleDependency);
  return !shortCircuits || args[0]?.soleDependency === soleDependency || alwaysThere || inBothBranches
    ? soleDependency
    : undefined;
}
