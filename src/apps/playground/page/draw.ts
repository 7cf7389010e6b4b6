import { at } from "../../../support/invariant.js";
import type { Drawing, Label } from "../drawing.js";
import { html, svg } from "./dom.js";

type Of<Kind extends Drawing["kind"]> = Drawing & { readonly kind: Kind };

const paint = ({ colour }: Label): string | undefined => (colour === undefined ? undefined : `colour-${colour}`);
const cellOf = (cell: Label): HTMLElement => html("td", { class: paint(cell) }, [cell.text]);
const headings = (texts: readonly string[]): HTMLElement =>
  html(
    "tr",
    {},
    texts.map((text) => html("th", { scope: "col" }, [text])),
  );

export function draw(drawing: Drawing): HTMLElement {
  return html("figure", { class: drawing.kind }, [html("figcaption", {}, [drawing.name]), bodyOf(drawing)]);
}

function bodyOf(drawing: Drawing): Element {
  switch (drawing.kind) {
    case "text":
      return html("pre", {}, [drawing.text]);
    case "table":
      return html("table", {}, [
        ...(drawing.headings.length > 0 ? [headings(drawing.headings)] : []),
        ...drawing.rows.map((row) => html("tr", {}, row.map(cellOf))),
      ]);
    case "graph":
      return graph(drawing);
    case "timeline":
      return timeline(drawing);
    default:
      return html("table", {}, [
        headings(["", ...drawing.across]),
        ...drawing.rows.map((row, i) =>
          html("tr", {}, [html("th", { scope: "row" }, [at(drawing.down, i)]), ...row.map(cellOf)]),
        ),
      ]);
  }
}

function picture(width: number, height: number, parts: readonly Element[]): SVGElement {
  return svg("svg", { viewBox: `0 0 ${width} ${height}`, width }, parts);
}

/** The nodes stand on a circle. */
function graph({ nodes, edges }: Of<"graph">): SVGElement {
  const [size, radius] = [16, Math.max(110, nodes.length * 8)];
  const [across, down] = [radius + 150, radius + 50];
  const point = (i: number, distance = radius): [number, number] => {
    const angle = (2 * Math.PI * i) / nodes.length;
    return [across + distance * Math.sin(angle), down - distance * Math.cos(angle)];
  };
  const arrow = svg(
    "marker",
    {
      id: "arrow",
      viewBox: "0 0 10 10",
      refX: 10 + size,
      refY: 5,
      markerWidth: 10,
      markerHeight: 10,
      markerUnits: "userSpaceOnUse",
      orient: "auto",
    },
    [svg("path", { d: "M0 1L10 5L0 9z" })],
  );
  const lines = edges.map(([from, to]) => {
    const [[x1, y1], [x2, y2]] = [point(from), point(to, from === to ? radius - size : radius)];
    return from === to
      ? svg("circle", { class: "edge", cx: x2, cy: y2, r: size * 0.7 })
      : svg("line", { class: "edge", x1, y1, x2, y2, "marker-end": "url(#arrow)" });
  });
  const marks = nodes.flatMap((node, i) => {
    const [[cx, cy], [x, y]] = [point(i), point(i, radius + size + 12)];
    const anchor = Math.abs(x - across) < 20 ? "middle" : x > across ? "start" : "end";
    return [
      svg("circle", { cx, cy, r: size, class: `node ${paint(node) ?? ""}` }),
      svg("text", { x, y, "text-anchor": anchor }, [node.note ? `${node.text}: ${node.note}` : node.text]),
    ];
  });
  return picture(2 * across, 2 * down, [arrow, ...lines, ...marks]);
}

function timeline({ lanes, bars }: Of<"timeline">): SVGElement {
  const [margin, width, height] = [Math.min(200, 16 + 8 * Math.max(...lanes.map((lane) => lane.length))), 560, 30];
  const [first, last] = [Math.min(...bars.map(({ start }) => start)), Math.max(...bars.map(({ end }) => end))];
  const x = (time: number): number => margin + (width * (time - first)) / Math.max(1, last - first);
  const magnitude = 10 ** Math.floor(Math.log10(Math.max(1, (last - first) / 8)));
  const step = magnitude * ([1, 2, 5].find((factor) => (last - first) / (magnitude * factor) <= 10) ?? 10);
  const bottom = lanes.length * height;
  const ticks = Array.from({ length: 12 }, (_, i) => step * (Math.ceil(first / step) + i)).filter(
    (time) => time <= last,
  );
  return picture(margin + width + 24, bottom + 24, [
    ...ticks.flatMap((time) => [
      svg("line", { class: "tick", x1: x(time), x2: x(time), y1: 0, y2: bottom }),
      svg("text", { x: x(time), y: bottom + 12, "text-anchor": "middle" }, [String(time)]),
    ]),
    ...lanes.map((lane, i) => svg("text", { x: margin - 8, y: (i + 0.5) * height, "text-anchor": "end" }, [lane])),
    ...bars.map((bar) =>
      // A nested `svg` element clips the text to the bar.
      svg(
        "svg",
        {
          x: x(bar.start),
          y: bar.lane * height + 3,
          width: Math.max(2, x(bar.end) - x(bar.start)),
          height: height - 6,
        },
        [
          svg("title", {}, [`${bar.text} ${bar.start} to ${bar.end}`]),
          svg("rect", { width: "100%", height: "100%", class: `span ${paint(bar) ?? ""}` }),
          svg("text", { x: 3, y: height / 2 - 3 }, x(bar.end) - x(bar.start) > 24 ? [bar.text] : []),
        ],
      ),
    ),
  ]);
}
