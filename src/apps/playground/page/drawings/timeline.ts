import { zip } from "../../../../support/collections.js";
import type { TimelineView } from "../../drawing.js";
import { html } from "../dom.js";
import { measure, room } from "./measure.js";
import { layOutTimeline, type PlacedBar, type Row } from "./timeline-layout.js";

/** A table, so that the names of the lanes and the axis stay in sight as those of a grid do. */
export function timeline(view: TimelineView): HTMLElement {
  const { length, overhang, ticks, lanes } = layOutTimeline(view, measure, room());
  const percent = (pixels: number): string => `${(100 * pixels) / length}%`;

  function barOf({ start, end, text, period, note, colour, left, right, line }: PlacedBar): HTMLElement {
    const style = `left: ${percent(left)}; width: ${percent(right - left)}; --line-number: ${line}`;
    const label =
      line === 0
        ? html("div", { class: "inside" }, [html("span", {}, [text]), html("small", {}, [period])])
        : html("div", { class: "note" }, [html("small", {}, [note])]);
    return html("div", { class: end < start ? "span backwards" : "span", "data-colour": colour, style }, [label]);
  }

  const rowOf = ({ bars, lines }: Row): HTMLElement =>
    html("div", { class: "track", style: `--lines: ${lines}` }, bars.map(barOf));
  const axis = html(
    "div",
    { class: "axis" },
    ticks.map(({ left, text }) => html("span", { class: "tick", style: `left: ${percent(left)}` }, [text])),
  );
  const head = html("tr", {}, [html("th", { scope: "col" }, [view.heading]), html("th", { scope: "col" }, [axis])]);
  const body = zip(view.lanes, lanes).map(([{ name }, rows]) =>
    html("tr", {}, [html("th", { scope: "row" }, [name]), html("td", {}, rows.map(rowOf))]),
  );
  return html("table", { style: `--length: ${length}px; --overhang: ${overhang}px` }, [
    html("thead", {}, [head]),
    html("tbody", {}, body),
  ]);
}
