import { formatValue } from "../../../../core/format.js";
import { type Data, itemsOf, Table, type Value } from "../../../../core/value.js";
import { cellText, type Grid, gridOf, layersOf } from "../../../../front/data/tabular.js";
import { times } from "../../../../support/collections.js";
import { at } from "../../../../support/invariant.js";
import type { GridView } from "../../drawing.js";
import { colouring } from "./colours.js";
import { isList } from "./relation.js";

/** A larger grid would be slow to show. Its table is shown a part at a time. */
const MAX_CELLS = 20_000;

/** A list of lists, or a function to lists, with the positions across. */
function gridOfLists(value: Value): Grid | undefined {
  const pairs =
    value instanceof Table ? value.pairs : isList(value) ? itemsOf(value).map((item, i) => [i + 1, item] as const) : [];
  if (!pairs.every(([, row]) => isList(row))) return undefined;
  const rows = new Map(pairs.map(([key, row]) => [key, itemsOf(row as Data)]));
  const lengths = Array.from(rows.values(), ({ length }) => length);
  const width = lengths.reduce((widest, length) => Math.max(widest, length), 0);
  if (width === 0) return undefined;
  return {
    down: [...rows.keys()],
    across: times(width, (i) => i + 1),
    size: lengths.reduce((sum, length) => sum + length),
    cell: (key, position) => rows.get(key)?.[(position as number) - 1],
  };
}

/** A grid has no row for an argument whose function is empty, so it would lose that argument. */
const hasEmptyRow = (value: Value): boolean =>
  value instanceof Table && value.pairs.some(([, row]) => row instanceof Table && row.keys.size === 0);

/** A function of three arguments has a layer for each first argument. The layers share their colours. */
export function gridView(name: string, value: Value): GridView | undefined {
  const parts: readonly { title?: string; layer: Value }[] = layersOf(value)?.map(([first, layer]) => ({
    title: callText(name, first),
    layer,
  })) ?? [{ layer: value }];
  const grids = parts.flatMap(({ layer }) => (hasEmptyRow(layer) ? [] : (gridOf(layer) ?? gridOfLists(layer) ?? [])));
  const area = grids.reduce((sum, { down, across }) => sum + down.length * across.length, 0);
  if (grids.length < parts.length || area > MAX_CELLS) return undefined;
  const cells = grids.map(({ down, across, cell }) => down.map((row) => across.map((column) => cell(row, column))));
  const coloured = colouring(cells.flat(2).filter((cell) => cell !== undefined));
  return {
    kind: "grid",
    layers: grids.map(({ down, across }, i) => ({
      title: at(parts, i).title,
      down: down.map(cellText),
      across: across.map(cellText),
      rows: at(cells, i).map((row) => row.map((cell) => (cell === undefined ? undefined : coloured(cell)))),
    })),
  };
}

/** Unlike `formatCall`, it does not cut a long argument short. */
function callText(name: string, argument: Value): string {
  const text = formatValue(argument);
  return /^-|^\w+ /.test(text) ? `${name} (${text})` : `${name} ${text}`;
}
