import { Data, Table, type Value } from "../../../../core/value.js";
import { ValueMap } from "../../../../core/value-map.js";
import { cellText } from "../../../../front/data/tabular.js";
import { groupsOf, remember, times } from "../../../../support/collections.js";
import { at, defined } from "../../../../support/invariant.js";
import type { Edge, GraphView } from "../../drawing.js";
import { colouring } from "./colours.js";
import { fieldNamed, membersOf, type Relation, remainderOf } from "./relation.js";

/** Beyond these sizes, layers are slow to find and hard to follow. */
const MAX_LAYERED = { nodes: 40, edges: 60 };
const MAX_RING = { nodes: 150, edges: 2000 };

interface Arrow {
  readonly from: Value;
  readonly to: Value;
  readonly text: string;
}

/** The rows of a value, read as the edges of a graph. */
export interface Arrows {
  readonly rows: readonly Arrow[];
  /** Whether a graph is probably what the value means. If not, the graph is only offered. */
  readonly isLikely: boolean;
}

/** A shown function that has a value for each node. */
export interface Painter {
  readonly name: string;
  readonly results: ValueMap<Value>;
}

/** Values have no types, so this only tells most types apart. */
const sortOf = (value: Value): unknown => (value instanceof Data ? value.tag.siblings : typeof value);

export function arrowsOf(value: Value, relation: Relation): Arrows | undefined {
  if (relation.size > MAX_RING.edges) return undefined;
  return (value instanceof Table ? successorsOf(value) : undefined) ?? rowArrows(value, relation);
}

/** A function that leads back into its own domain, except perhaps to one root: the next stop, or the parent. */
function successorsOf({ pairs }: Table): Arrows | undefined {
  const outside = new ValueMap<true>();
  const keys = new ValueMap<true>();
  for (const [key] of pairs) keys.set(key, true);
  for (const [, result] of pairs) if (!keys.has(result)) outside.set(result, true);
  if (outside.size > 1 || !pairs.some(([, result]) => keys.has(result))) return undefined;
  const rows = pairs.map(([from, to]) => ({ from, to, text: "" }));
  return { rows, isLikely: typeof at(rows, 0).from === "string" || at(rows, 0).from instanceof Data };
}

/** Records with `from` and `to`, or tuples whose first two parts are alike. */
function rowArrows(value: Value, relation: Relation): Arrows | undefined {
  const first = membersOf(value)?.[0];
  const areTuples = first instanceof Data && first.tag.kind === "tuple";
  const [sources, targets] = areTuples
    ? relation.columns
    : [fieldNamed(relation, ["from", "source"]), fieldNamed(relation, ["to", "target"])];
  if (!sources || !targets) return undefined;
  const node = at(sources.values, 0);
  if (typeof node === "boolean" || sortOf(node) !== sortOf(at(targets.values, 0))) return undefined;
  if (node instanceof Data && node.tag.notation) return undefined;
  const rows = times(relation.size, (row) => ({
    from: at(sources.values, row),
    to: at(targets.values, row),
    text: remainderOf(relation, row, [sources, targets]),
  }));
  const others = relation.columns.filter((column) => column !== sources && column !== targets);
  if (areTuples) return { rows, isLikely: !relation.isOrdered && (others.length === 0 || typeof node !== "number") };
  // `Booking "lathe" 3 5` is a stretch of time, and `Road 3 5 12` is an edge.
  const hasLane = others.some(({ values }) => typeof values[0] !== "number");
  return { rows, isLikely: typeof node !== "number" || !hasLane };
}

export function painterOf({ rows }: Arrows, shown: ReadonlyMap<string, Value>): Painter | undefined {
  for (const [name, value] of shown) {
    if (!(value instanceof Table) || value.keys.size > MAX_RING.nodes) continue;
    const results = new ValueMap<Value>();
    for (const [key, result] of value.pairs) if (!(result instanceof Table)) results.set(key, result);
    if (rows.every(({ from, to }) => results.has(from) && results.has(to))) return { name, results };
  }
  return undefined;
}

/** A painter adds the nodes that have no edge. */
export function graphOf({ rows }: Arrows, painter?: Painter): GraphView | undefined {
  const nodes: Value[] = [];
  const indices = new ValueMap<number>();
  const indexOf = (node: Value): number => remember(indices, node, () => nodes.push(node) - 1);
  for (const node of painter?.results.keys() ?? []) indexOf(node);
  const edges = merged(rows.map(({ from, to, text }) => ({ from: indexOf(from), to: indexOf(to), text })));

  const fitsLayers = nodes.length <= MAX_LAYERED.nodes && edges.length <= MAX_LAYERED.edges;
  const fitsRing = nodes.length <= MAX_RING.nodes && edges.every(({ lines }) => lines.length === 0);
  if (!fitsLayers && !fitsRing) return undefined;
  const isTour =
    edges.length === nodes.length &&
    (["from", "to"] as const).every((end) => new Set(edges.map((edge) => edge[end])).size === nodes.length);
  const coloured = colouring(Array.from(painter?.results ?? [], ([, result]) => result));
  return {
    kind: "graph",
    layout: fitsRing && (isTour || !fitsLayers) ? "ring" : "layered",
    nodes: nodes.map((node) => {
      if (!painter) return { text: cellText(node) };
      const { text, colour } = coloured(defined(painter.results.get(node)));
      return { text: `${cellText(node)}: ${text}`, colour };
    }),
    edges,
  };
}

/** Rows that would be drawn on top of each other become one edge. */
function merged(rows: readonly { from: number; to: number; text: string }[]): Edge[] {
  const edges = new Map<string, Edge>();
  for (const group of groupsOf(rows, ({ from, to }) => `${from} ${to}`)) {
    const { from, to } = at(group, 0);
    const lines = group.map(({ text }) => text).filter(Boolean);
    const back = edges.get(`${to} ${from}`);
    if (back?.lines.join("\n") === lines.join("\n")) edges.set(`${to} ${from}`, { ...back, isTwoWay: true });
    else edges.set(`${from} ${to}`, { from, to, lines, isTwoWay: false });
  }
  return [...edges.values()];
}
