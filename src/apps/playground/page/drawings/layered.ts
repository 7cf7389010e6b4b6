// A small graph in layers. Dagre leads the edges around the nodes, and keeps room for their labels.
import { type EdgeLabel, Graph, type GraphLabel, layout, type NodeLabel } from "@dagrejs/dagre";
import { at, defined } from "../../../../support/invariant.js";
import type { Edge, GraphView } from "../../drawing.js";
import { type Box, boundsOf, type GraphLayout, LINE_HEIGHT, type Point, towards } from "./graph-layout.js";
import type { Measure } from "./measure.js";

const NODE = { height: 28, padding: 20 };
const LABEL_PADDING = 8;

/** A graph that is wider than the room is tried on its side. */
export function layOutInLayers(view: GraphView, measure: Measure, room: number): GraphLayout {
  const downwards = layOut(view, measure, "TB");
  const { width } = boundsOf(downwards);
  if (width <= room) return downwards;
  const sideways = layOut(view, measure, "LR");
  return boundsOf(sideways).width < width ? sideways : downwards;
}

function layOut({ nodes, edges }: GraphView, measure: Measure, rankdir: "TB" | "LR"): GraphLayout {
  const graph = new Graph<GraphLabel, NodeLabel, EdgeLabel>();
  graph.setGraph({ rankdir, nodesep: 20, edgesep: 16, ranksep: rankdir === "TB" ? 44 : 80 });
  for (const [i, { text }] of nodes.entries())
    graph.setNode(String(i), { width: measure(text) + NODE.padding, height: NODE.height });
  for (const edge of edges) {
    const { from, to, lines } = edge;
    const size = { width: Math.max(0, ...lines.map(measure)) + LABEL_PADDING, height: lines.length * LINE_HEIGHT };
    if (from === to) graph.setNode(targetOf(edge), { ...size, height: Math.max(size.height, 1) });
    graph.setEdge(String(from), targetOf(edge), from !== to && lines.length > 0 ? { ...size, labelpos: "c" } : {});
  }
  layout(graph);
  return {
    nodes: nodes.map((_, i) => {
      const box = boxOf(graph.node(String(i)));
      return { shape: box, label: box };
    }),
    edges: edges.map((edge) => {
      const route: EdgeLabel = graph.edge(String(edge.from), targetOf(edge));
      const [points, isLoop] = [defined(route.points), edge.from === edge.to];
      return {
        points: isLoop ? loopAlong(points) : points,
        label: edge.lines.length > 0 ? boxOf(isLoop ? graph.node(targetOf(edge)) : route) : undefined,
      };
    }),
  };
}

/** Dagre's own loops do not touch their node. So a loop is laid out as an edge to a further node, which is its label. */
const targetOf = ({ from, to }: Edge): string => (from === to ? `loop ${to}` : String(to));

function loopAlong(route: readonly Point[]): Point[] {
  const [node, tip] = [at(route, 0), at(route, -1)];
  const [left, right] = [-Math.PI / 2, Math.PI / 2];
  return [
    towards(node, tip, 3, left),
    towards(tip, node, 16, right),
    towards(tip, node, 16, left),
    towards(node, tip, 3, right),
  ];
}

function boxOf({ x, y, width, height }: Partial<Box>): Box {
  return { x: defined(x), y: defined(y), width: defined(width), height: defined(height) };
}
