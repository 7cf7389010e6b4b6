import { zip } from "../../../../support/collections.js";
import { at } from "../../../../support/invariant.js";
import type { GraphView } from "../../drawing.js";
import { svg } from "../dom.js";
import { type Box, boundsOf, LINE_HEIGHT, type Point } from "./graph-layout.js";
import { layOutInLayers } from "./layered.js";
import { measure, room } from "./measure.js";
import { layOutOnRing } from "./ring.js";

const MARGIN = 6;
const CORNER = 8;
const HEAD = { length: 8, halfWidth: 3.5 };

const pair = ({ x, y }: Point): string => `${x} ${y}`;

function curveThrough(points: readonly Point[]): string {
  const bends = points.slice(1, -1).map((bend, i, all) => {
    const next = all[i + 1];
    return `Q${pair(bend)} ${pair(next ? { x: (bend.x + next.x) / 2, y: (bend.y + next.y) / 2 } : at(points, -1))}`;
  });
  return `M${pair(at(points, 0))}${bends.join("")}L${pair(at(points, -1))}`;
}

/** The head of an arrow at the last point. */
function headOf(points: readonly Point[]): SVGElement {
  const [before, tip] = [at(points, -2), at(points, -1)];
  const degrees = (180 * Math.atan2(tip.y - before.y, tip.x - before.x)) / Math.PI;
  return svg("path", {
    class: "head",
    d: `M0 0L${-HEAD.length} ${HEAD.halfWidth}V${-HEAD.halfWidth}z`,
    transform: `translate(${pair(tip)}) rotate(${degrees})`,
  });
}

function rectangle({ x, y, width, height }: Box, attributes: Record<string, string | undefined>): SVGElement {
  const rx = Math.min(height / 2, CORNER);
  return svg("rect", { x: x - width / 2, y: y - height / 2, width, height, rx, ...attributes });
}

const textsIn = ({ x, y }: Box, lines: readonly string[]): SVGElement[] =>
  lines.map((line, i) => svg("text", { x, y: y + (i - (lines.length - 1) / 2) * LINE_HEIGHT }, [line]));

/** It is never scaled down, so its labels stay legible. */
export function graph(view: GraphView): SVGElement {
  const layout = view.layout === "ring" ? layOutOnRing(view, measure) : layOutInLayers(view, measure, room());
  const bounds = boundsOf(layout);
  const [width, height] = [bounds.width + 2 * MARGIN, bounds.height + 2 * MARGIN];
  const edges = zip(view.edges, layout.edges);
  return svg("svg", { viewBox: `${bounds.x - width / 2} ${bounds.y - height / 2} ${width} ${height}`, width, height }, [
    ...edges.map(([{ from, to, isTwoWay }, { points }]) =>
      svg("g", { class: "edge" }, [
        svg("title", {}, [`${at(view.nodes, from).text} ${isTwoWay ? "↔" : "→"} ${at(view.nodes, to).text}`]),
        svg("path", { d: curveThrough(points) }),
        headOf(points),
        ...(isTwoWay ? [headOf(points.toReversed())] : []),
      ]),
    ),
    ...edges.flatMap(([{ lines }, { label }]) =>
      label ? [rectangle(label, { class: "backing" }), ...textsIn(label, lines)] : [],
    ),
    ...zip(view.nodes, layout.nodes).flatMap(([{ text, colour }, { shape, label }]) => [
      rectangle(shape, { class: "node", "data-colour": colour }),
      ...textsIn(label, [text]),
    ]),
  ]);
}
