import { remember, times } from "../../support/collections.js";
import { at } from "../../support/invariant.js";
import type { Cell } from "./cells.js";
import { type Dice, roll, shuffled } from "./random.js";

// The structure of a model shows in the arguments of its decisions. In `on(Nurse,Day,Shift)`, each argument is an axis,
// and a neighbourhood frees all that lies at a few points of one: a nurse, a week, or the night shifts.

export interface Axis {
  /** It is the same for all answers. */
  readonly name: string;
  /** How many points it has. They are numbered from 0, with near ones next to each other. */
  readonly length: number;
  /** For each cell, the points at which it lies. An ordering lies at those of both of its ends. */
  readonly points: readonly (readonly number[])[];
}

/** The labels that the cells of one predicate have on an axis. */
interface Column {
  readonly name: string;
  readonly owner: string;
  readonly labels: Map<Cell, readonly string[]>;
}

/** Columns of two predicates are about the same things if so much of their labels is common to both. */
const MIN_OVERLAP = 0.6;

export function axesOf(cells: readonly Cell[]): Axis[] {
  const columns = columnsOf(cells).map((column) => ({ ...column, used: new Set([...column.labels.values()].flat()) }));
  const taken = new Set<Column>();
  return columns.flatMap((first) => {
    if (taken.has(first) || first.used.size < 2) return [];
    const joined = new Map([[first.owner, first]]);
    for (const other of columns)
      if (!taken.has(other) && !joined.has(other.owner) && overlap(first.used, other.used) >= MIN_OVERLAP)
        joined.set(other.owner, other);
    for (const column of joined.values()) taken.add(column);
    const labels = [...new Set([...joined.values()].flatMap(({ used }) => [...used]))].sort(byLabel);
    const numbers = new Map(labels.map((label, i) => [label, i]));
    const pointsOf = (cell: Cell): number[] =>
      (joined.get(cell.decisions.name)?.labels.get(cell) ?? []).map((label) => numbers.get(label) ?? 0);
    return { name: first.name, length: labels.length, points: cells.map(pointsOf) };
  });
}

function columnsOf(cells: readonly Cell[]): Column[] {
  const columns = new Map<string, Column>();
  const starts = new Map(
    cells.flatMap(({ decisions, key, value }) => (decisions.kind === "number" ? [[`${key}`, value]] : [])),
  );
  const [groups, steps] = [groupsOf(cells), stepsOf(cells)];
  for (const cell of cells) {
    const owner = cell.decisions.name;
    function put(what: string, labels: readonly (string | number | undefined)[]): void {
      const [name, known] = [`${owner} by ${what}`, labels.filter((label) => label !== undefined).map(String)];
      if (known.length > 0) remember(columns, name, () => ({ name, owner, labels: new Map() })).labels.set(cell, known);
    }
    const ends = endsOf(cell);
    for (const i of at(ends, 0).keys())
      put(
        `argument ${i + 1}`,
        ends.map((end) => end[i]),
      );
    if (cell.decisions.kind === "ordering") {
      put(
        "value",
        ends.map((end) => starts.get(`${end}`)),
      );
      put("group", [groups.get(`${ends[0]}`)]);
    } else {
      put("value", [cell.value]);
      put("step", [steps.get(cell)]);
    }
  }
  return [...columns.values()];
}

function endsOf({ decisions, key }: Cell): (readonly string[])[] {
  const half = key.length / 2;
  return decisions.kind === "ordering" && key.length % 2 === 0 ? [key.slice(0, half), key.slice(half)] : [key];
}

/** Things that are ordered among each other are a group, such as the tasks on one machine. */
function groupsOf(cells: readonly Cell[]): Map<string, string> {
  const groups = new Map<string, string>();
  for (const cell of cells.filter(({ decisions }) => decisions.kind === "ordering")) {
    const ends = endsOf(cell).map(String);
    const group = ends.map((end) => groups.get(end)).find((known) => known !== undefined) ?? at(ends, 0);
    for (const end of ends) remember(groups, end, () => group);
  }
  return groups;
}

/** Where each value is the key of another cell, as in a tour, the cells are numbered along the way. */
function stepsOf(cells: readonly Cell[]): Map<Cell, number> {
  const valued = cells.filter(({ decisions }) => decisions.kind === "value");
  const byKey = new Map(valued.map((cell) => [`${cell.decisions.name} ${cell.key}`, cell]));
  const next = (cell: Cell): Cell | undefined => byKey.get(`${cell.decisions.name} ${cell.value}`);
  const steps = new Map<Cell, number>();
  if (2 * new Set(valued.map(next)).size <= valued.length) return steps;
  for (const first of valued.filter(next))
    for (let cell: Cell | undefined = first; cell && !steps.has(cell); cell = next(cell)) steps.set(cell, steps.size);
  return steps;
}

function overlap(a: ReadonlySet<string>, b: ReadonlySet<string>): number {
  return [...a].filter((label) => b.has(label)).length / Math.max(a.size, b.size);
}

function byLabel(a: string, b: string): number {
  const [x, y] = [a, b].map((label) => (/^-?\d+$/.test(label) ? Number(label) : Number.MAX_SAFE_INTEGER));
  return (x ?? 0) - (y ?? 0) || (a < b ? -1 : 1);
}

/** The axis on which each cell is a point of its own. */
export const cellByCell = (cells: readonly Cell[]): Axis => ({
  name: "any",
  length: cells.length,
  points: times(cells.length, (i) => [i]),
});

/** Puts the points in a random order, or only starts at a random one, and gives each cell a place from 0 to 1 by that. */
export function placesOn({ length, points }: Axis, keepsOrder: boolean, dice: Dice): number[] {
  const start = Math.floor(roll(dice) * length);
  const rotated = times(length, (point) => (point + start) % length);
  const ranks = keepsOrder ? rotated : shuffled(dice, rotated);
  return points.map((own) =>
    own.length > 0 ? (Math.min(...own.map((point) => at(ranks, point))) + roll(dice)) / length : roll(dice),
  );
}
