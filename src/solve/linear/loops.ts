import { times } from "../../support/collections.js";
import { at } from "../../support/invariant.js";
import type { Loop } from "./completion.js";
import { clause, type Point, type Row, TOLERANCE, valueAt } from "./rows.js";

// In an answer set, any set of atoms with a true one among them has a rule whose body holds without that set. For a
// tour, this says that each group of cities is entered. Sets that a point starves are found as minimum cuts.

interface Edge {
  readonly to: number;
  room: number;
  back?: Edge;
}

const MIN_SHORTFALL = 0.01;
const MAX_STEPS = 2_000_000;

/** The loop formulas that the point violates, and the steps that it took to find them. */
export function violatedLoops(loops: readonly Loop[], point: Point): { rows: Row[]; steps: number } {
  const found = { rows: [] as Row[], steps: 0 };
  for (const loop of loops) {
    const covered = new Set<number>();
    const used = { ...loop, supports: loop.supports.filter(({ body }) => valueAt(point, body) > TOLERANCE) };
    found.steps += loop.supports.length;
    for (const [target, atom] of loop.atoms.entries()) {
      if (covered.has(target) || valueAt(point, atom) < MIN_SHORTFALL || found.steps > MAX_STEPS) continue;
      found.steps += 4 * (loop.atoms.length + used.supports.length);
      const starved = starvedAround(target, used, point);
      if (!starved) continue;
      for (const position of starved) covered.add(position);
      const external = loop.supports.filter(({ head, premise = -1 }) => starved.has(head) && !starved.has(premise));
      found.rows.push(clause([-atom, ...external.map(({ body }) => body)]));
    }
  }
  return found;
}

/** Sends flow from the target back to the rules that need no atom of the loop. If too little gets there, it is cut off. */
function starvedAround(target: number, { atoms, supports }: Loop, point: Point): Set<number> | undefined {
  const outside = atoms.length;
  const edges = times(outside + 1, (): Edge[] => []);
  for (const { head, body, premise = outside } of supports) {
    const edge: Edge = { to: premise, room: valueAt(point, body) };
    edge.back = { to: head, room: 0, back: edge };
    at(edges, head).push(edge);
    at(edges, premise).push(edge.back);
  }
  for (let needed = valueAt(point, at(atoms, target)) - MIN_SHORTFALL; needed > 0; ) {
    const arrivals = new Map<number, Edge | undefined>([[target, undefined]]);
    for (const [node] of arrivals)
      for (const edge of at(edges, node))
        if (edge.room > TOLERANCE && !arrivals.has(edge.to)) arrivals.set(edge.to, edge);
    if (!arrivals.has(outside)) return new Set(arrivals.keys());
    const path: Edge[] = [];
    for (let edge = arrivals.get(outside); edge?.back; edge = arrivals.get(edge.back.to)) path.push(edge);
    const flow = path.reduce((least, { room }) => Math.min(least, room), needed);
    for (const edge of path) {
      edge.room -= flow;
      if (edge.back) edge.back.room += flow;
    }
    needed -= flow;
  }
  return undefined;
}
