import type { Diagnostic } from "./diagnostic.js";
import { columnLetters, columnOf, type Place, positionOf, textOf } from "./source.js";
import { printable } from "./wording.js";

const EXCERPT_WIDTH = 110;

export function renderDiagnostic({ severity, message, place, label, hint }: Diagnostic): string {
  const gutter = " ".repeat(place ? String(positionOf(place).line).length : 1);
  const lines = [`${severity}: ${message}`, ...(place ? excerpt(place, gutter, label) : [])];
  if (hint) lines.push(`${gutter} = hint: ${hint}`);
  return `${lines.map(printable).join("\n")}\n`;
}

function excerpt(place: Place, gutter: string, label = ""): string[] {
  const position = positionOf(place);
  const { line, column, lineText } = position;
  const characters = [...lineText.slice(0, 2 * (column + EXCERPT_WIDTH)).replaceAll("\t", " ")];
  // Data files are often one very long line.
  const skipped = column > EXCERPT_WIDTH - 20 ? column - 40 : 0;
  const shown = characters.slice(skipped, skipped + EXCERPT_WIDTH);
  const before = skipped > 0 ? "…" : "";
  const after = characters.length > skipped + EXCERPT_WIDTH ? "…" : "";
  const indent = column - 1 - skipped;
  const width = Math.max(1, Math.min([...textOf(place).slice(0, 2 * EXCERPT_WIDTH)].length, shown.length - indent));
  const { file, sheet } = place.source;
  const address =
    sheet === undefined ? `${line}:${column}` : `${sheet}!${columnLetters(columnOf(place.source, position))}${line}`;
  return [
    `${gutter} ┌─ ${file}:${address}`,
    `${line} │ ${before}${shown.join("")}${after}`.trimEnd(),
    `${gutter} │ ${" ".repeat(before.length + indent)}${"^".repeat(width)} ${label}`.trimEnd(),
  ];
}

/** The message, the label and the hint, each on a line, for an editor that marks the place itself. */
export function plainDiagnostic({ message, label, hint }: Diagnostic): string {
  return [message, label, hint].filter(Boolean).join("\n");
}
