import { formatCall, formatValue } from "../../../core/format.js";
import { type Data, equal, SetValue, setOf, Table, type Value } from "../../../core/value.js";
import { ValueMap } from "../../../core/value-map.js";
import { cellText, gridOf, isPair, layersOf, rowsOf } from "../../../front/data/tabular.js";
import { times } from "../../../support/collections.js";
import { at } from "../../../support/invariant.js";
import type { Drawing, Label } from "../drawing.js";

const MAX_COLOURS = 10;
const MAX_BOARD = 60;
const MAX_NODES = 150;
const MAX_CELLS = 20_000;
const [STARTS, ENDS] = [/^(?:start|begin|from)/, /^(?:end|finish|until|stop|to$)/];

/** `context` has known values that are not shown. A graph among them is drawn if a shown function colours it. */
export function drawingsOf(shown: ReadonlyMap<string, Value>, context: ReadonlyMap<string, Value>): Drawing[] {
  const functions = [...shown].flatMap(([name, value]) =>
    value instanceof Table && !gridOf(value) ? { name, table: value } : [],
  );
  const backdrops = [...context].flatMap(([name, value]) => {
    const drawing = shown.has(name) ? undefined : graph(name, value, functions);
    return drawing?.nodes.some(({ note }) => note) ? drawing : [];
  });
  const layered = [...shown].flatMap(
    ([name, value]) =>
      layersOf(value)?.map(([first, layer]) => [formatCall(name, [first]), layer] as const) ?? [[name, value] as const],
  );
  const drawings = layered.map(([name, value]): Drawing => {
    const isBackdrop = backdrops.some((backdrop) => backdrop.name.endsWith(`, by ${name}`));
    const drawn =
      grid(name, value) ??
      (isBackdrop ? undefined : board(name, value)) ??
      graph(name, value, functions) ??
      timeline(name, value);
    return drawn ?? table(name, value) ?? { name, kind: "text", text: formatValue(value) };
  });
  return [...backdrops, ...drawings];
}

/** Equal values get equal colours, where there are few enough. */
function colouring(values: readonly Value[]): (value: Value | undefined) => Label {
  const { elements } = setOf(values);
  const colours = new ValueMap<number>();
  if (elements.length <= MAX_COLOURS) for (const [i, value] of elements.entries()) colours.set(value, i);
  return (value) => ({ text: cellText(value), colour: value === undefined ? undefined : colours.get(value) });
}

function grid(name: string, value: Value): Drawing | undefined {
  const found = gridOf(value);
  if (!found || found.down.length * found.across.length > MAX_CELLS) return undefined;
  const cells = found.down.map((row) => found.across.map((column) => found.cell(row, column)));
  const coloured = colouring(cells.flat().filter((cell) => cell !== undefined));
  return {
    name,
    kind: "grid",
    down: found.down.map(cellText),
    across: found.across.map(cellText),
    rows: cells.map((row) => row.map(coloured)),
  };
}

function board(name: string, value: Value): Drawing | undefined {
  const entries = value instanceof Table ? value.pairs : [];
  if (entries.length === 0 || entries.length > MAX_BOARD || !entries.flat().every((item) => typeof item === "number"))
    return undefined;
  const results = entries.map(([, result]) => result as number);
  const [low, high] = [Math.min(...results), Math.max(...results)];
  if (high - low >= MAX_BOARD) return undefined;
  const across = times(high - low + 1, (i) => low + i);
  const rows = results.map((result) => across.map((column) => ({ text: column === result ? "●" : "" })));
  return { name, kind: "board", down: entries.map(([key]) => cellText(key)), across: across.map(String), rows };
}

function graph(
  name: string,
  value: Value,
  functions: readonly { name: string; table: Table }[],
): (Drawing & { kind: "graph" }) | undefined {
  const pairs = value instanceof SetValue ? value.elements.filter(isPair) : [];
  const typeOf = (node: Value): unknown =>
    typeof node === "object" && "tag" in node ? node.tag.siblings : typeof node;
  if (
    pairs.length === 0 ||
    pairs.length > MAX_CELLS ||
    pairs.some(({ fields }) => new Set(fields.map(typeOf)).size > 1)
  )
    return undefined;
  const ends = pairs.flatMap(({ fields }) => fields);
  const painter = functions.find(
    ({ table }) =>
      table.keys.elements
        .slice(0, 1)
        .map(typeOf)
        .includes(typeOf(at(ends, 0))) && ends.every((node) => table.keys.has(node)),
  );
  const nodes = (painter?.table.keys ?? setOf(ends)).elements;
  if (nodes.length > MAX_NODES) return undefined;
  const coloured = colouring(painter ? painter.table.pairs.map(([, result]) => result) : []);
  const indexOf = (node: Value): number => nodes.findIndex((other) => equal(node, other));
  return {
    name: painter ? `${name}, by ${painter.name}` : name,
    kind: "graph",
    nodes: nodes.map((node) => {
      const { text, colour } = coloured(painter?.table.entries.get(node));
      return { text: cellText(node), colour, note: text || undefined };
    }),
    edges: pairs.map(({ fields }) => [indexOf(at(fields, 0)), indexOf(at(fields, 1))]),
  };
}

/** The first other field gives the lane, and the next the colour. */
function timeline(name: string, value: Value): Drawing | undefined {
  const rows = rowsOf(value);
  const names = rows?.[0].tag.fieldNames ?? [];
  const [from, to] = [STARTS, ENDS].map((pattern) =>
    names.findIndex((field, i) => pattern.test(field) && typeof rows?.[0].fields[i] === "number"),
  ) as [number, number];
  if (!rows || from < 0 || to < 0 || rows.length > MAX_CELLS) return undefined;
  const others = ({ fields }: Data): Value[] => fields.filter((_, i) => i !== from && i !== to);
  const laneOf = (row: Data, i: number): Value => others(row)[0] ?? i + 1;
  const lanes = setOf(rows.map(laneOf)).elements;
  const coloured = colouring(rows.flatMap((row) => others(row).slice(1, 2)));
  const bars = rows.map((row, i) => ({
    lane: lanes.findIndex((lane) => equal(lane, laneOf(row, i))),
    start: row.fields[from] as number,
    end: row.fields[to] as number,
    text: others(row).slice(1).map(cellText).join(", "),
    colour: coloured(others(row)[1]).colour,
  }));
  return { name, kind: "timeline", lanes: lanes.map(cellText), bars };
}

function table(name: string, value: Value): Drawing | undefined {
  const records = rowsOf(value);
  const rows = value instanceof Table ? value.pairs : (records?.map(({ fields }) => fields) ?? []);
  if (rows.length === 0 || rows.length > MAX_CELLS) return undefined;
  return {
    name,
    kind: "table",
    headings: records?.[0].tag.fieldNames ?? [],
    rows: rows.map((row) => row.map((cell) => ({ text: cellText(cell) }))),
  };
}
