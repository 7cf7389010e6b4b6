// Chooses the views of each shown value.
import { formatBriefly, formatValue } from "../../../core/format.js";
import { SetValue, Table, type Value } from "../../../core/value.js";
import { at } from "../../../support/invariant.js";
import type { Drawing, View } from "../drawing.js";
import { cellsBoard, functionBoard, rectangleAround } from "./drawings/boards.js";
import { arrowsOf, graphOf, type Painter, painterOf } from "./drawings/graphs.js";
import { gridView } from "./drawings/grids.js";
import { listView } from "./drawings/lists.js";
import { fieldsView, isList, type Relation, relationOf, tableView } from "./drawings/relation.js";
import { timelineOf } from "./drawings/timelines.js";
import { treeViews } from "./drawings/trees.js";

type Values = ReadonlyMap<string, Value>;

/** A longer range is written by its ends. It may be too long to list. */
const MAX_RANGE = 1000;

const isLongRange = (value: Value): boolean =>
  value instanceof SetValue && value.interval !== undefined && value.size > MAX_RANGE;

/** `context` has known values that are not shown. A graph among them is drawn if a shown function colours it. */
export function drawingsOf(shown: Values, context: Values): Drawing[] {
  const backdrops = [...context].flatMap(([name, value]) =>
    shown.has(name) ? [] : (backdropOf(name, value, shown) ?? []),
  );
  const painters = new Set(backdrops.map(({ painter }) => painter.name));
  return [
    ...backdrops.map(({ drawing }) => drawing),
    ...[...shown].map(([name, value]) => {
      const relation = isLongRange(value) ? undefined : relationOf(name, value);
      if (!relation) return drawingOf(name, singleViews(value));
      if (value instanceof Table) return drawingOf(name, functionViews(name, value, relation, painters.has(name)));
      return rowsDrawing(name, value, relation, shown, context);
    }),
  ];
}

function backdropOf(name: string, value: Value, shown: Values): { painter: Painter; drawing: Drawing } | undefined {
  const relation = value instanceof SetValue && !value.interval ? relationOf(name, value) : undefined;
  // A set that fills a rectangle is a board's squares, and no graph.
  if (!relation || rectangleAround(value, [value])) return undefined;
  const arrows = arrowsOf(value, relation);
  if (!arrows?.isLikely) return undefined;
  const painter = painterOf(arrows, shown);
  const graph = painter && graphOf(arrows, painter);
  return graph && { painter, drawing: drawingOf(titleOf(name, painter), [graph, tableView(relation)]) };
}

/** Keeps the first view of each kind. */
function drawingOf(name: string, candidates: readonly (View | undefined)[]): Drawing {
  const views = candidates
    .filter((view) => view !== undefined)
    .filter(({ kind }, i, all) => all.findIndex((view) => view.kind === kind) === i);
  return { name, ...at(views, 0), alternatives: views.slice(1) };
}

const titleOf = (name: string, painter: Painter | undefined): string =>
  painter ? `${name}, by ${painter.name}` : name;

const textView = (value: Value): View => ({
  kind: "text",
  text: isLongRange(value) ? formatBriefly(value) : formatValue(value),
});

function singleViews(value: Value): (View | undefined)[] {
  const { tree, nodes } = treeViews(value);
  return [tree ?? textView(value), nodes ?? fieldsView(value)];
}

/** The numbers that colour a graph are not places on a board, so their table comes first. */
function functionViews(name: string, value: Table, relation: Relation, isPainter: boolean): (View | undefined)[] {
  const table = tableView(relation);
  const arrows = arrowsOf(value, relation);
  const graph = arrows && graphOf(arrows);
  return [
    timelineOf(relation),
    gridView(name, value),
    isPainter ? table : undefined,
    functionBoard(value),
    arrows?.isLikely ? graph : undefined,
    table,
    graph,
  ];
}

/** A set or a list. */
function rowsDrawing(name: string, value: Value, relation: Relation, shown: Values, context: Values): Drawing {
  const arrows = arrowsOf(value, relation);
  const rectangle = rectangleAround(value, context.values());
  const painter = arrows?.isLikely && !rectangle ? painterOf(arrows, shown) : undefined;
  const graph = arrows && graphOf(arrows, painter);
  const board = cellsBoard(value, rectangle);
  const hasFields = relation.columns.length > 1;
  const isRecords = relation.columns.some(({ field }) => field !== undefined);
  const pictures = [
    rectangle && board,
    arrows?.isLikely ? graph : undefined,
    timelineOf(relation),
    gridView(name, value),
    isRecords ? undefined : treeViews(value).tree,
    isList(value) && !isRecords ? listView(value) : undefined,
    hasFields || isList(value) ? undefined : textView(value),
  ];
  return drawingOf(graph ? titleOf(name, painter) : name, [...pictures, tableView(relation), graph, board]);
}
