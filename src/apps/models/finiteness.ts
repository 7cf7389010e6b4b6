import { elaborate, type Input, translate } from "../../compile.js";
import { checkKnownValues } from "../../core/evaluate/check.js";
import { limitElementDepth } from "../../core/finite/deepening.js";
import { obstaclesToFiniteness } from "../../core/finite/finite.js";
import { type Diagnostic, LimitError } from "../../support/report/diagnostic.js";

/** Why grounding may not end: first by the form of each recursion, and then by following it with the data at hand. */
export function obstaclesToProof(input: Input): readonly Diagnostic[] {
  const { typed, program } = elaborate(input, () => {});
  const obstacles = obstaclesToFiniteness(program, typed);
  if (obstacles.length > 0) return obstacles;
  try {
    translate(
      { typed, program, evaluator: checkKnownValues(program, () => {}, limitElementDepth) },
      { withShown: true, withRecursionsListed: true },
    );
    return [];
  } catch (thrown) {
    if (thrown instanceof LimitError) return thrown.diagnostics;
    throw thrown;
  }
}
