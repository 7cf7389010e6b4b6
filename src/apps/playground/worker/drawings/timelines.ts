import type { Notation } from "../../../../core/notation.js";
import { Data, setOf, type Value } from "../../../../core/value.js";
import { ValueMap } from "../../../../core/value-map.js";
import { cellText } from "../../../../front/data/tabular.js";
import { remember, times } from "../../../../support/collections.js";
import { at } from "../../../../support/invariant.js";
import type { Bar, TimelineView } from "../../drawing.js";
import { colouring } from "./colours.js";
import { type Column, fieldNamed, type Relation, remainderOf } from "./relation.js";

const MAX_BARS = 2000;
const STARTS = ["start", "starts", "begin", "begins", "from"];
const ENDS = ["end", "ends", "finish", "finishes", "until", "stop", "to"];

const notationOf = (value: Value): Notation | undefined => (value instanceof Data ? value.tag.notation : undefined);
const isMoment = (value: Value): boolean => typeof value === "number" || notationOf(value) !== undefined;
const countOf = (moment: Value): number => (moment instanceof Data ? moment.fields[0] : moment) as number;

/** The first other column gives the lane, and the next the colour. */
export function timelineOf(relation: Relation): TimelineView | undefined {
  const moments = { ...relation, columns: relation.columns.filter(({ values }) => isMoment(at(values, 0))) };
  const [starts, ends] = [fieldNamed(moments, STARTS), fieldNamed(moments, ENDS)];
  if (!starts || !ends || relation.size > MAX_BARS) return undefined;
  const notation = notationOf(at(starts.values, 0));
  if (notation !== notationOf(at(ends.values, 0))) return undefined;

  const others = relation.columns.filter((column) => column !== starts && column !== ends);
  const [lanes = { heading: "", values: times(relation.size, () => 0) }, kinds = lanes]: (Column | undefined)[] =
    others;
  const coloured = colouring(kinds.values);
  const bars = new ValueMap<Bar[]>();
  for (const [row, lane] of lanes.values.entries()) {
    remember(bars, lane, () => []).push({
      start: countOf(at(starts.values, row)),
      end: countOf(at(ends.values, row)),
      text: remainderOf(relation, row, [starts, ends, lanes]),
      colour: others.length > 0 ? coloured(at(kinds.values, row)).colour : undefined,
    });
  }
  return {
    kind: "timeline",
    heading: lanes.heading,
    notation,
    lanes: setOf(bars.keys()).elements.map((lane) => ({
      name: others.length > 0 ? cellText(lane) : "",
      bars: bars.get(lane) ?? [],
    })),
  };
}
