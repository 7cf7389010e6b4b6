import { columnLetters } from "../../../support/report/source.js";
import type { Mark, MarkedPlace } from "../messages.js";
import { button, html } from "./dom.js";

/** Shows a line of a file, or a cell of a workbook. */
export type Reveal = (place: Pick<MarkedPlace, "file" | "line" | "cell">) => void;

const addressOf = ({ file, line, cell }: MarkedPlace): string =>
  cell ? `${file}:${cell.sheet}!${columnLetters(cell.column)}${line}` : `${file}:${line}`;

export function markList(marks: readonly Mark[], reveal: Reveal): HTMLElement[] {
  return marks.map(({ severity, message, place }) =>
    html("li", { class: severity }, [
      ...(place ? [button({ class: "place" }, [addressOf(place)], () => reveal(place))] : []),
      message,
    ]),
  );
}

export const isAmong = (mark: Mark, others: readonly Mark[]): boolean =>
  others.some(({ message, place }) => message === mark.message && place?.from === mark.place?.from);
