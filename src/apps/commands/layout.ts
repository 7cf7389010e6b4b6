import stringWidth from "string-width";
import { formatCall, formatValue } from "../../core/format.js";
import { Data, type Value } from "../../core/value.js";
import { cellText, gridOf, layersOf, rowsOf } from "../../front/data/tabular.js";
import { at } from "../../support/invariant.js";

export interface Style {
  readonly width: number;
  readonly colour: boolean;
}

const INDENT = "  ";
const GAP = "  ";

const widthOf = (text: string): number => (/^[ -~]*$/.test(text) ? text.length : stringWidth(text));
const bold = (text: string, { colour }: Style): string => (colour ? `\x1b[1m${text}\x1b[22m` : text);

/** A shown value for people: a grid, a table, or the value in the syntax of FMS. */
export function layOut(name: string, value: Value, style: Style): string {
  const layers = layersOf(value);
  if (layers) return layers.map(([first, layer]) => layOut(formatCall(name, [first]), layer, style)).join("\n");
  const lines = grid(value, style) ?? table(value, style);
  const text = lines ? "" : formatValue(value);
  if (!lines && widthOf(`${name} = ${text}`) <= style.width) return `${bold(name, style)} = ${text}`;
  return [
    `${bold(name, style)} =`,
    ...(lines ?? wrapped(text, style.width - INDENT.length)).map((line) => line && INDENT + line),
  ].join("\n");
}

/** Breaks lines after commas, except inside a string or a short bracket. */
export function wrapped(text: string, width: number): string[] {
  const lines = [""];
  for (const [item] of text.matchAll(/(?:"(?:\\.|[^"\\])*"|\([^()"]{0,40}\)|[^,]|,(?! ))+(?:, )?/g)) {
    if (at(lines, -1) && widthOf(at(lines, -1) + item.trimEnd()) > width) lines.push(" ");
    lines[lines.length - 1] += item;
  }
  return lines.map((line) => line.trimEnd());
}

interface Column {
  readonly heading: string;
  readonly cells: readonly (Value | undefined)[];
}

/** Numbers are aligned to the right. The first line is the heading. */
function padded({ heading, cells }: Column): string[] {
  const texts = [heading, ...cells.map(cellText)];
  const width = texts.reduce((most, text) => Math.max(most, widthOf(text)), 0);
  const isNumeric = cells.every(
    (cell) =>
      cell === undefined || typeof cell === "number" || (cell instanceof Data && cell.tag.notation === "Decimal"),
  );
  return texts.map((text) =>
    isNumeric ? " ".repeat(width - widthOf(text)) + text : text + " ".repeat(width - widthOf(text)),
  );
}

function joined(columns: readonly (readonly string[])[], style: Style): string[] {
  return at(columns, 0).map((_, row) => {
    const line = columns
      .map((column) => column[row])
      .join(GAP)
      .trimEnd();
    return row === 0 && line ? bold(line, style) : line;
  });
}

function table(value: Value, style: Style): string[] | undefined {
  const rows = rowsOf(value);
  if (!rows) return undefined;
  const [first] = rows;
  const columns = first.fields.map((_, i) =>
    padded({ heading: first.tag.fieldNames?.[i] ?? "", cells: rows.map((row) => row.fields[i]) }),
  );
  return joined(columns, style).slice(first.tag.fieldNames ? 0 : 1);
}

/** Columns that do not fit the width continue in a block below. */
function grid(value: Value, style: Style): string[] | undefined {
  const found = gridOf(value);
  if (!found) return undefined;
  const { down, across, cell } = found;
  const labels = padded({ heading: "", cells: down }).map((label, row) => `${label} ${row === 0 ? " " : "│"}`);
  const blocks: string[][][] = [];
  let room = 0;
  for (const column of across.map((key) =>
    padded({ heading: cellText(key), cells: down.map((row) => cell(row, key)) }),
  )) {
    const width = GAP.length + widthOf(at(column, 0));
    if (width > room) {
      blocks.push([labels]);
      room = style.width - INDENT.length - widthOf(at(labels, 0));
    }
    at(blocks, -1).push(column);
    room -= width;
  }
  return blocks.flatMap((block, i) => [...(i > 0 ? [""] : []), ...joined(block, style)]);
}
