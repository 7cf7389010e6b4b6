import { assumptionsAt, type System } from "./completion.js";
import type { News, Task } from "./messages.js";
import { Propagator } from "./propagator.js";
import { NOTHING } from "./rows.js";
import type { Models } from "./simplex.js";
import { Tree } from "./tree.js";

/**
 * For true assumptions that clash: leaves out each doubtful one in turn. If the others still clash, it stays out. In a
 * clash by counting they only just hold, which is hard for clingo, while here each point lies a few pivots from the last.
 */
export function leaveEachOut(
  highs: Models,
  system: System,
  { assumptions, doubtful, work }: Task & { kind: "witnesses" },
  tell: (news: News) => void,
): void {
  const propagator = new Propagator(system.variableCount, system.rows);
  const literalsOf = (atoms: Iterable<string>): number[] => [...atoms].flatMap((atom) => system.shown.get(atom) ?? []);
  const on = new Set(assumptions.filter(({ holds }) => holds).map(({ atom }) => atom));
  for (const literal of literalsOf(assumptions.filter(({ holds }) => !holds).map(({ atom }) => atom)))
    if (!propagator.assume(-literal)) return;
  const tree = new Tree(highs, system, propagator, NOTHING, Number.POSITIVE_INFINITY, literalsOf(on));
  const off: string[] = [];
  for (const without of doubtful) {
    const others = [...on].filter((atom) => atom !== without);
    const literals = [...literalsOf(others), ...literalsOf([...off, without]).map((literal) => -literal)];
    const point = tree.pointWith(literals, work);
    if (point === "unknown") return;
    if (point !== "none") tell({ kind: "witness", without, assumptions: assumptionsAt(system, point) });
    else {
      on.delete(without);
      off.push(without);
      tell({ kind: "clash", core: others });
    }
  }
}
