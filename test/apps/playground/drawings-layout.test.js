// Where the page puts bars, nodes and labels. Nothing may cover anything else.
import fc from "fast-check";
import { expect, test } from "vitest";
import { layOutInLayers } from "../../../src/apps/playground/page/drawings/layered.js";
import { layOutOnRing } from "../../../src/apps/playground/page/drawings/ring.js";
import { layOutTimeline } from "../../../src/apps/playground/page/drawings/timeline-layout.js";

const measure = (text) => 8 * text.length;
const text = fc.string({ maxLength: 30, size: "max" });
const room = fc.integer({ min: 200, max: 1500 });
const pairsOf = (items) => items.flatMap((a, i) => items.slice(i + 1).map((b) => [a, b]));

const timelines = fc.constantFrom(0, 10, 1000, 2 ** 31 - 1).chain((reach) => {
  const moment = fc.integer({ min: 0 - reach, max: reach });
  const bars = fc.array(fc.record({ text, start: moment, end: moment }), { minLength: 1, maxLength: 25, size: "max" });
  return fc.record({
    heading: text,
    notation: fc.constantFrom(undefined, "Date", "Time", "Decimal"),
    lanes: fc.array(fc.record({ name: text, bars }), { minLength: 1, maxLength: 3 }),
  });
});

test("a timeline has each bar once, and no bar, note, rule or tick meets another", () => {
  fc.assert(
    fc.property(timelines, room, (view, width) => {
      const { length, overhang, ticks, lanes } = layOutTimeline(view, measure, width);
      const keysOf = (bars) => bars.map(({ text, start, end }) => `${text} ${start} ${end}`).sort();
      expect(lanes.map((rows) => keysOf(rows.flatMap(({ bars }) => bars)))).toEqual(
        view.lanes.map(({ bars }) => keysOf(bars)),
      );
      for (const { bars, lines } of lanes.flat()) {
        const reachOf = ({ line, left, right, noteWidth }) => (line > 0 ? left + noteWidth : right);
        expect(bars.filter((bar) => bar.right <= bar.left || bar.line > lines)).toEqual([]);
        expect(bars.filter((bar) => bar.line === 0 && measure(bar.text) > bar.right - bar.left)).toEqual([]);
        expect(bars.filter((bar) => bar.left < 0 || reachOf(bar) > length + overhang + 0.001)).toEqual([]);
        const meets = ([a, b]) => a.right > b.left || (a.line > 0 && reachOf(a) > b.left && a.line <= b.line);
        expect(pairsOf(bars).filter(meets)).toEqual([]);
      }
      expect(pairsOf(ticks).filter(([a, b]) => a.left + measure(a.text) > b.left)).toEqual([]);
    }),
  );
});

test("bars that follow each other share a row, and an axis of times has round ticks", () => {
  const bars = [540, 600, 660].map((start) => ({ text: "", start, end: start + 60 }));
  const { lanes, ticks } = layOutTimeline({ heading: "", notation: "Time", lanes: [{ name: "", bars }] }, measure, 350);
  expect(lanes[0]).toHaveLength(1);
  expect(ticks.map(({ text }) => text)).toEqual(["09:00", "10:00", "11:00", "12:00"]);
});

function graphs(maxNodes, lines) {
  return fc.array(fc.record({ text }), { minLength: 1, maxLength: maxNodes, size: "max" }).chain((nodes) => {
    const node = fc.nat(nodes.length - 1);
    const edge = fc.record({ from: node, to: node, lines });
    const edges = fc.uniqueArray(edge, { maxLength: 25, size: "max", selector: ({ from, to }) => `${from} ${to}` });
    return fc.record({ nodes: fc.constant(nodes), edges });
  });
}

/** How far apart two boxes are. It is negative if they overlap. */
const gap = (a, b) =>
  Math.max(Math.abs(a.x - b.x) - (a.width + b.width) / 2, Math.abs(a.y - b.y) - (a.height + b.height) / 2);

function expectLegible(view, { nodes, edges }) {
  const boxes = new Set([
    ...nodes.flatMap(({ shape, label }) => [shape, label]),
    ...edges.flatMap(({ label }) => label ?? []),
  ]);
  expect(pairsOf([...boxes]).filter(([a, b]) => !(gap(a, b) >= 0))).toEqual([]);
  expect(view.nodes.filter(({ text }, i) => nodes[i].label.width < measure(text))).toEqual([]);
  const touches = (point, node) => Math.abs(gap({ ...point, width: 0, height: 0 }, nodes[node].shape)) <= 4;
  for (const [i, { from, to, lines }] of view.edges.entries()) {
    const { points, label } = edges[i];
    expect([touches(points[0], from), touches(points.at(-1), to)]).toEqual([true, true]);
    expect(lines.filter((line) => !(label.width >= measure(line)))).toEqual([]);
  }
}

test("in layers, no node or label meets another, and each edge touches its nodes", () => {
  fc.assert(
    fc.property(graphs(12, fc.array(text, { maxLength: 3 })), room, (view, width) =>
      expectLegible(view, layOutInLayers(view, measure, width)),
    ),
  );
});

test("on a ring too", () => {
  fc.assert(fc.property(graphs(150, fc.constant([])), (view) => expectLegible(view, layOutOnRing(view, measure))));
});

test("a tour goes round the ring", () => {
  const tour = [0, 3, 1, 5, 2, 4];
  const edges = tour.map((from, i) => ({ from, to: tour[(i + 1) % tour.length], lines: [] }));
  const { nodes } = layOutOnRing({ nodes: tour.map(() => ({ text: "" })), edges }, measure);
  const hourOf = (node) => Math.atan2(-nodes[node].shape.x, nodes[node].shape.y);
  expect(tour.toSorted((a, b) => hourOf(a) - hourOf(b))).toEqual(tour);
});
