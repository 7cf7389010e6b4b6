// Places bars so that no bar or label covers another. Lengths are in pixels.
import { formatNotation, type Notation } from "../../../../core/notation.js";
import { times } from "../../../../support/collections.js";
import { at } from "../../../../support/invariant.js";
import type { Bar, TimelineView } from "../../drawing.js";
import type { Measure } from "./measure.js";

const AXIS = { least: 300, most: 6000, growth: 1.3 };
/** The axis grows beyond the room that there is while a row has more lines of notes than this. */
const FEW_LINES = 5;
/** The padding and the borders of a lane's name. */
const NAME_PADDING = 18;
const THINNEST_BAR = 4;
/** The room around a label, on both sides together. */
const PADDING = 8;
/** The size of the small font as a part of the usual one, as in `drawings.css`. */
const SMALL = 0.85;
const TICK_GAP = 24;

/** Steps that people count in, before the powers of ten take over. */
const STEPS: Readonly<Record<Notation, readonly number[]>> = {
  Date: [1, 2, 7, 14, 28],
  Time: [1, 5, 10, 15, 30, 60, 120, 180, 360, 720, 1440],
  Decimal: [],
};
const DECIMAL_STEPS = times(12, (power) => [1, 2, 5].map((factor) => factor * 10 ** power)).flat();

/** A label stands inside its bar, with the period on a second line. If it does not fit, it is a note below the bar. */
interface LabelledBar extends Bar {
  readonly period: string;
  readonly note: string;
  readonly labelWidth: number;
  readonly noteWidth: number;
}

export interface PlacedBar extends LabelledBar {
  readonly left: number;
  readonly right: number;
  /** The line of its note below the row, counted from 1. It is 0 for a label inside the bar. */
  readonly line: number;
}

export interface Row {
  readonly bars: readonly PlacedBar[];
  readonly lines: number;
}

interface Tick {
  readonly left: number;
  readonly text: string;
}

export interface TimelineLayout {
  /** The length of the axis. The page may stretch it, which only moves things apart. */
  readonly length: number;
  /** How far labels reach beyond the axis. */
  readonly overhang: number;
  readonly ticks: readonly Tick[];
  /** The rows of each lane. A lane has several where its bars would overlap. */
  readonly lanes: readonly (readonly Row[])[];
}

export function layOutTimeline(
  { heading, lanes, notation }: TimelineView,
  measure: Measure,
  room: number,
): TimelineLayout {
  const written = (moment: number): string => (notation ? formatNotation(notation, moment) : String(moment));
  const moments = lanes.flatMap(({ bars }) => bars.flatMap(({ start, end }) => [start, end]));
  const [first, last] = [Math.min(...moments), Math.max(...moments)];
  const span = Math.max(1, last - first);

  function labelled(bar: Bar): LabelledBar {
    const period = `${written(bar.start)}→${written(bar.end)}`;
    const labelWidth = Math.max(measure(bar.text), SMALL * measure(period)) + PADDING;
    const note = bar.text ? `${bar.text}, ${period}` : period;
    return { ...bar, period, note, labelWidth, noteWidth: SMALL * measure(note) + PADDING };
  }
  const labelledLanes = lanes.map(({ bars }) => bars.map(labelled));

  function layOut(length: number): TimelineLayout {
    const x = (moment: number): number => (length * (moment - first)) / span;
    const placed = (bar: LabelledBar): PlacedBar => {
      const left = x(Math.min(bar.start, bar.end));
      return { ...bar, left, right: Math.max(x(Math.max(bar.start, bar.end)), left + THINNEST_BAR), line: 0 };
    };
    const rows = labelledLanes.map((bars) => packed(bars.map(placed)).map(withNotes));

    const tickWidth = Math.max(measure(written(first)), measure(written(last))) + TICK_GAP;
    const steps = [...(notation ? STEPS[notation] : []), ...DECIMAL_STEPS];
    const step = steps.find((each) => x(first + each) >= tickWidth) ?? span;
    const ticks = multiplesBetween(step, first, last).map((moment) => ({ left: x(moment), text: written(moment) }));

    const rights = [
      ...rows
        .flat()
        .flatMap(({ bars }) =>
          bars.map(({ left, right, line, noteWidth }) => (line > 0 ? Math.max(right, left + noteWidth) : right)),
        ),
      ...ticks.map(({ left, text }) => left + measure(text) + PADDING),
    ];
    return { length, overhang: Math.max(length, ...rights) - length, ticks, lanes: rows };
  }

  // A long name wraps, and takes at most this share of the frame.
  const names = Math.min(
    0.45 * room,
    Math.max(measure(heading), ...lanes.map(({ name }) => measure(name))) + NAME_PADDING,
  );
  const fitting = (overhang: number): TimelineLayout => layOut(Math.max(AXIS.least, room - names - overhang));
  let best = fitting(fitting(0).overhang);
  for (
    let length = best.length * AXIS.growth;
    length <= AXIS.most && crowding(best) > FEW_LINES;
    length *= AXIS.growth
  ) {
    const longer = layOut(length);
    if (crowding(longer) < crowding(best)) best = longer;
  }
  return best;
}

const crowding = ({ lanes }: TimelineLayout): number => Math.max(...lanes.flat().map(({ lines }) => lines));

function multiplesBetween(step: number, low: number, high: number): number[] {
  const least = Math.ceil(low / step);
  return times(Math.floor(high / step) - least + 1, (i) => (least + i) * step);
}

/** Each bar goes into the first row that has room for it. */
function packed(bars: readonly PlacedBar[]): PlacedBar[][] {
  const rows: PlacedBar[][] = [];
  for (const bar of bars.toSorted((a, b) => a.left - b.left)) {
    const row = rows.find((each) => at(each, -1).right <= bar.left);
    if (row) row.push(bar);
    else rows.push([bar]);
  }
  return rows;
}

/**
 * A note hangs from the left edge of its bar by a rule. It goes below each later note that it reaches, so that no
 * rule runs through a note.
 */
function withNotes(row: readonly PlacedBar[]): Row {
  const bars = [...row];
  for (let i = bars.length - 1; i >= 0; i--) {
    const bar = at(bars, i);
    if (bar.labelWidth <= bar.right - bar.left) continue;
    let above = 0;
    for (let j = i + 1; j < bars.length && at(bars, j).left < bar.left + bar.noteWidth; j++)
      above = Math.max(above, at(bars, j).line);
    bars[i] = { ...bar, line: above + 1 };
  }
  return { bars, lines: Math.max(...bars.map(({ line }) => line)) };
}
