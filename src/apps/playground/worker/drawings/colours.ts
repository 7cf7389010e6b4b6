import { Data, setOf, type Value } from "../../../../core/value.js";
import { ValueMap } from "../../../../core/value-map.js";
import { cellText } from "../../../../front/data/tabular.js";
import { COLOURS, type Colour, type Label } from "../../drawing.js";

const colourNamed = (value: Value): Colour | undefined =>
  COLOURS.find((colour) => colour === cellText(value).toLowerCase());

const isEnumerated = (value: Value): value is Data =>
  value instanceof Data &&
  value.tag.siblings.length <= COLOURS.length &&
  value.tag.siblings.every(({ arity }) => !arity);

/**
 * Equal values get equal colours, where there are few enough. A constructor's colour does not depend on the others
 * that occur, so it stays the same in the next solution.
 */
export function colouring(values: readonly Value[]): (value: Value) => Label {
  const colours = new ValueMap<Colour | undefined>();
  for (const value of values) colours.set(value, undefined);
  const distinct = colours.size <= COLOURS.length ? setOf(colours.keys()).elements : [];
  const areNames = distinct.every(colourNamed);
  for (const [i, value] of distinct.entries()) {
    if (typeof value === "boolean") colours.set(value, value ? "blue" : undefined);
    else colours.set(value, areNames ? colourNamed(value) : COLOURS[isEnumerated(value) ? value.tag.index : i]);
  }
  return (value) => ({ text: cellText(value), colour: colours.get(value) });
}
