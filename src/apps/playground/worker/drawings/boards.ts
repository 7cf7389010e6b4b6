import { type Interval, SetValue, type Table, type Value } from "../../../../core/value.js";
import { isPair } from "../../../../front/data/tabular.js";
import { times } from "../../../../support/collections.js";
import type { GridView } from "../../drawing.js";

type Square = readonly [row: number, column: number];
type Rectangle = readonly [rows: Interval, columns: Interval];

const MAX_SIDE = 60;

const isSquare = (pair: readonly Value[]): pair is Square => pair.every((item) => typeof item === "number");
const lengthOf = ({ low, high }: Interval): number => high - low + 1;
const numbersIn = (interval: Interval): number[] => times(lengthOf(interval), (i) => interval.low + i);

function boundsOf(squares: readonly Square[]): Rectangle {
  const span = (numbers: readonly number[]): Interval => ({ low: Math.min(...numbers), high: Math.max(...numbers) });
  return [span(squares.map(([row]) => row)), span(squares.map(([, column]) => column))];
}

/** The elements of a set of pairs of integers, if a board could hold them. */
function squaresOf(value: Value): Square[] | undefined {
  if (!(value instanceof SetValue) || value.interval || value.size === 0 || value.size > MAX_SIDE ** 2)
    return undefined;
  const pairs = value.elements.filter(isPair).map(({ fields }) => fields);
  return pairs.length === value.size && pairs.every(isSquare) ? pairs : undefined;
}

function boardOf(squares: readonly Square[], down: readonly number[], columns: Interval): GridView | undefined {
  if (down.length > MAX_SIDE || lengthOf(columns) > MAX_SIDE) return undefined;
  const across = numbersIn(columns);
  const taken = new Set(squares.map(String));
  const rows = down.map((row) => across.map((column) => (taken.has(`${row},${column}`) ? { text: "●" } : undefined)));
  return { kind: "board", layers: [{ down: down.map(String), across: across.map(String), rows }] };
}

/** A function from integers to integers has a piece in each row. */
export function functionBoard({ pairs }: Table): GridView | undefined {
  const squares: readonly (readonly Value[])[] = pairs;
  if (squares.length > MAX_SIDE || !squares.every(isSquare)) return undefined;
  const [, columns] = boundsOf(squares);
  return boardOf(
    squares,
    squares.map(([row]) => row),
    columns,
  );
}

/** A set of pairs of integers has a piece for each pair. */
export function cellsBoard(value: Value, rectangle: Rectangle | undefined): GridView | undefined {
  const squares = squaresOf(value);
  if (!squares) return undefined;
  const [rows, columns] = rectangle ?? boundsOf(squares);
  return lengthOf(rows) > MAX_SIDE ? undefined : boardOf(squares, numbersIn(rows), columns);
}

/** A known set that fills a rectangle and includes the value, as `cross {1..n} {1..n}` does, is taken for its board. */
export function rectangleAround(value: Value, known: Iterable<Value>): Rectangle | undefined {
  const squares = squaresOf(value);
  if (!squares) return undefined;
  const holds = ({ low, high }: Interval, number: number): boolean => low <= number && number <= high;
  for (const candidate of known) {
    const all = squaresOf(candidate);
    if (!all) continue;
    const [rows, columns] = boundsOf(all);
    const isFull = all.length === lengthOf(rows) * lengthOf(columns);
    if (isFull && squares.every(([row, column]) => holds(rows, row) && holds(columns, column))) return [rows, columns];
  }
  return undefined;
}
