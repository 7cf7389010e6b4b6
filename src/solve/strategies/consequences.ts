import type { Answer, Optimiser, Questions, Reasoning } from "../session/question.js";
import { type Extent, extentsOf, type RangesInput } from "./ranges.js";

export interface ConsequencesInput {
  readonly ways: readonly Reasoning[];
  readonly optimises: boolean;
  readonly optimiser?: Optimiser;
  /** The least cost, if that is known. */
  readonly optimum?: readonly number[];
  /** An input of the program, which makes it show more. If it is given, a sample is found with it switched on. */
  readonly sampleSwitch?: string;
  /** Integers whose digits are shown while that input is on. */
  readonly ranges?: RangesInput;
}

export interface ConsequencesReport {
  /** An optimal answer. There is one if the program optimises, or if a sample was asked for. */
  readonly sample?: Answer;
  /** A line of atoms for each way of reasoning. */
  readonly atoms: readonly string[];
  /** For each cell of the `ranges`. */
  readonly extents?: readonly (Extent | null)[];
}

/** Reports the atoms of some optimal answer set, or of all. If there is no answer set, it reports nothing. */
export function* consequences(
  { ways, optimises, optimiser, optimum, sampleSwitch: atom, ranges }: ConsequencesInput,
  report: (report: ConsequencesReport) => void,
): Questions {
  const sampling = (holds: boolean) => ({ assumptions: atom === undefined ? [] : [{ atom, holds }] });
  let sample: Answer | undefined;
  if (optimises || atom !== undefined) {
    ({ last: sample } = yield {
      goal: optimises && !optimum ? "optimum" : "answers",
      optimiser,
      costBound: optimum,
      ...sampling(true),
    });
    if (!sample) return;
  }
  const atoms: string[] = [];
  for (const goal of ways) {
    const { last } = yield { goal, costBound: sample?.cost, ...sampling(false) };
    if (!last) return;
    atoms.push(last.atoms);
  }
  const extents = ranges && (yield* extentsOf(ranges, { goal: "answers", costBound: sample?.cost, ...sampling(true) }));
  report({ sample, atoms, extents });
}
