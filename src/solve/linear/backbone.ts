import { zip } from "../../support/collections.js";
import { parseAtom } from "../clingo/atoms.js";
import type { System } from "./completion.js";
import type { News, Task } from "./messages.js";
import { Propagator } from "./propagator.js";
import { type Literal, NOTHING, sumAtMost, valueAt } from "./rows.js";
import type { Models } from "./simplex.js";
import { Tree } from "./tree.js";

/** The most work for one literal, and for all, in microseconds. */
const MAX_WORK = { each: 5e6, all: 60e6 };

/**
 * Tries each shown atom of the predicates as true and as false. It tells of a point that has it so, or that every
 * optimal answer set has it the other way. What propagation alone decides is left out, since clingo sees that too.
 */
export function findBackbone(
  highs: Models,
  system: System,
  { predicates, optimum }: Task & { kind: "backbone" },
  tell: (news: News) => void,
): void {
  const { variableCount, objectives } = system;
  if (optimum.length !== objectives.length) throw new Error("the costs have other levels than the program");
  const limits = zip(objectives, optimum).map(([objective, most]) => sumAtMost(most, objective));
  const within = { ...system, rows: [...system.rows, ...limits] };
  const propagator = new Propagator(variableCount, within.rows);
  const shown = [...system.shown].filter(([atom]) => predicates.includes(parseAtom(atom).name));
  const open = shown.filter(([, literal]) => propagator.truthOf(literal) === 0);
  const inputs = open.map(([, literal]) => literal);
  const tree = new Tree(highs, within, propagator, objectives[0] ?? NOTHING, optimum[0] ?? Infinity, inputs);
  const [unmet, backbone] = [new Set(inputs.flatMap((literal) => [literal, -literal])), [] as Literal[]];
  for (const sought of unmet) {
    if (tree.work > MAX_WORK.all) return;
    const point = tree.pointWith([...backbone, sought], MAX_WORK.each);
    if (point === "none") {
      backbone.push(-sought);
      for (const [atom, literal] of open)
        if (Math.abs(literal) === Math.abs(sought)) tell({ kind: "backbone", atom, holds: literal !== sought });
    } else if (point !== "unknown") {
      for (const literal of unmet) if (valueAt(point, literal) > 0) unmet.delete(literal);
      tell({ kind: "point", atoms: shown.flatMap(([atom, literal]) => (valueAt(point, literal) > 0 ? atom : [])) });
    }
  }
}
