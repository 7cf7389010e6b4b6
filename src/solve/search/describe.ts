import { curried } from "../../core/evaluate/assignment.js";
import type { Solution } from "../../core/evaluate/trial.js";
import { formatValue } from "../../core/format.js";

/** The values of all unknowns, shown or not. Two solutions are the same if and only if these texts are. */
export function describe({ assignment }: Solution): string {
  return [...assignment]
    .map(([unknown, cells]) => `${unknown.name} = ${formatValue(curried(unknown, cells))}`)
    .join(", ");
}
