// A tour or a large graph on a ring. The edges stay inside it, and each label has a line of its own outside.
import { times } from "../../../../support/collections.js";
import { at } from "../../../../support/invariant.js";
import type { GraphView } from "../../drawing.js";
import { type GraphLayout, LINE_HEIGHT, type Point, towards } from "./graph-layout.js";
import type { Measure } from "./measure.js";

const DOT = 14;
const LEAST_STEP = 34;
const RADIUS = { least: 100, most: 220 };
const LABEL_GAP = 14;
const LOOP = 30;
/** A straight edge would graze the nodes that it skips, so it bends inwards. */
const BEND = 0.7;

/** Follows the edges as far as they lead, so that a tour goes round the ring. */
function ringOrder({ nodes, edges }: GraphView): number[] {
  const next = nodes.map((): number[] => []);
  for (const { from, to } of edges) at(next, from).push(to);
  const seen = new Set<number>();
  function visit(node: number): void {
    if (seen.has(node)) return;
    seen.add(node);
    at(next, node).forEach(visit);
  }
  times(nodes.length, visit);
  return [...seen];
}

/** A point beside the middle of a chord, on the side of the ring's centre, and no further in than that. */
function bendBetween(a: Point, b: Point, share: number): Point {
  const length = Math.hypot(b.x - a.x, b.y - a.y);
  const fromCentre = (a.x * b.y - a.y * b.x) / length;
  const depth = share * Math.sign(fromCentre) * Math.min(length, Math.abs(fromCentre));
  return towards({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 }, b, depth, Math.PI / 2);
}

export function layOutOnRing(view: GraphView, measure: Measure): GraphLayout {
  const order = ringOrder(view);
  const perSide = Math.ceil(order.length / 2);
  const halfHeight = Math.max(RADIUS.least, (perSide * LEAST_STEP) / 2);
  const halfWidth = Math.min(RADIUS.most, halfHeight);

  /** Down the right side, and up the left. */
  const centres = view.nodes.map((_, node): Point => {
    const place = order.indexOf(node);
    const [side, count, rank] = place < perSide ? [1, perSide, place] : [-1, order.length - perSide, place - perSide];
    const level = (2 * rank + 1) / count - 1;
    return { x: side * halfWidth * Math.sqrt(1 - level ** 2), y: side * halfHeight * level };
  });

  function pointsOf(from: number, to: number): Point[] {
    const [a, b] = [at(centres, from), at(centres, to)];
    if (from === to) {
      const around = (distance: number, turn: number): Point => towards(a, { x: 0, y: a.y / 2 }, distance, turn);
      return [around(DOT / 2, -0.7), around(LOOP, -0.4), around(LOOP, 0.4), around(DOT / 2, 0.7)];
    }
    const gap = Math.abs(order.indexOf(from) - order.indexOf(to));
    const bend = bendBetween(a, b, gap === 1 || gap === order.length - 1 ? 0 : BEND);
    return [towards(a, bend, DOT / 2), bend, towards(b, bend, DOT / 2)];
  }

  return {
    nodes: view.nodes.map(({ text }, node) => {
      const { x, y } = at(centres, node);
      const width = measure(text);
      return {
        shape: { x, y, width: DOT, height: DOT },
        label: { x: x + Math.sign(x) * (LABEL_GAP + width / 2), y, width, height: LINE_HEIGHT },
      };
    }),
    edges: view.edges.map(({ from, to }) => ({ points: pointsOf(from, to) })),
  };
}
