import { once } from "../../../support/collections.js";
import { type Cell, type CellReader, Unreadable } from "./cell.js";

/** A spreadsheet saves its Booleans in its user's language. */
const BOOLEAN_WORDS: ReadonlyMap<string, boolean> = new Map(
  ["true yes y 1 wahr vrai verdadero vero waar", "false no n 0 falsch faux falso onwaar"].flatMap((words, i) =>
    words.split(" ").map((word) => [word, i === 0]),
  ),
);

export const isCross = ({ text }: Cell): boolean => /^[xX×]$/.test(text);
export const isTick = ({ text }: Cell): boolean => /^[✓✔☑✅√]\ufe0f?$/.test(text);
export const isMark = (cell: Cell): boolean => isCross(cell) || isTick(cell);

/** Reads words such as `yes` or, in a column that has no such word, a mark as true and an empty cell as false. */
export function booleanReader(column: readonly Cell[]): CellReader<boolean> {
  const wordIn = ({ text }: Cell): boolean | undefined => BOOLEAN_WORDS.get(text.toLowerCase());
  const hasWords = once(() => column.some((cell) => wordIn(cell) !== undefined));
  const crossesMayMeanNo = once(() => column.some(isTick) && column.some(isCross) && column.every(isMark));
  return (cell) => {
    const word = wordIn(cell);
    if (word !== undefined) return word;
    if (hasWords()) return new Unreadable("write yes or no, or use only `x` and empty cells throughout");
    if (isCross(cell) && crossesMayMeanNo())
      return new Unreadable("beside ticks, it could be true or false; leave the cell empty for false", true);
    if (cell.text === "" || isMark(cell)) return isMark(cell);
    return new Unreadable("write true or false, yes or no, or 1 or 0; or `x` for true and nothing for false");
  };
}
