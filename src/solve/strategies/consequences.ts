import { defined } from "../../support/invariant.js";
import { atomsOn } from "../clingo/atoms.js";
import type { Answer, Assumption, Optimiser, Questions, Reasoning } from "../session/question.js";
import { type Extent, extentsOf, type RangesInput } from "./ranges.js";
import { type SurveyInput, survey } from "./survey.js";

export interface ConsequencesInput {
  readonly ways: readonly Reasoning[];
  readonly optimises: boolean;
  readonly optimiser?: Optimiser;
  /** An optimal answer, if one is known. */
  readonly best?: Answer;
  /** An input of the program, which makes it show more. If it is given, a sample is found with it switched on. */
  readonly sampleSwitch?: string;
  /** Integers whose digits are shown while that input is on. */
  readonly ranges?: RangesInput;
  /** With it and a sample, a large program is taken a neighbourhood at a time. */
  readonly surveyed?: SurveyInput;
  /** What is known to hold in every optimal answer set. */
  readonly backbone?: readonly Assumption[];
  /** For the survey: the true atoms of what are probably optimal answer sets. */
  readonly points?: readonly (readonly string[])[];
}

export interface ConsequencesReport {
  /** An optimal answer. There is one if the program optimises, or if a sample was asked for. */
  readonly sample?: Answer;
  /** A line of atoms for each way of reasoning. */
  readonly atoms: readonly string[];
  /** For each cell of the `ranges`. */
  readonly extents?: readonly (Extent | null)[];
}

/**
 * Its last report has the atoms of some optimal answer set, or of all. An earlier one only shows that there is an answer
 * set. If there is none, it reports nothing.
 */
export function* consequences(
  {
    ways,
    optimises,
    optimiser,
    best,
    sampleSwitch: atom,
    ranges,
    surveyed,
    backbone = [],
    points = [],
  }: ConsequencesInput,
  report: (report: ConsequencesReport) => void,
): Questions {
  const switched = (holds: boolean): Assumption[] => [...(atom === undefined ? [] : [{ atom, holds }]), ...backbone];
  const [off, on] = [switched(false), switched(true)];
  let sample = best;
  if (!sample && (optimises || atom !== undefined)) {
    ({ last: sample } = yield { goal: optimises ? "optimum" : "answers", optimiser, assumptions: off });
    if (!sample) return;
    report({ sample, atoms: [] });
  }
  const question = { costBound: sample?.cost, assumptions: off };
  let found: Record<Reasoning, string> | undefined;
  if (sample && atom !== undefined) {
    // What the switch shows would only have been in the way of the first search.
    const decided = atomsOn(sample.hidden ?? "").map((each) => ({ atom: each, holds: true }));
    const { last, isGroundAnew } = yield { ...question, goal: "answers", assumptions: [...on, ...decided] };
    sample = defined(last, "the same answer again");
    if (surveyed && !isGroundAnew) found = yield* survey(surveyed, sample, points, question);
  }
  const atoms: string[] = [];
  for (const goal of ways) {
    const line = found?.[goal] ?? (yield { ...question, goal }).last?.atoms;
    if (line === undefined) return;
    atoms.push(line);
  }
  const extents = ranges && (yield* extentsOf(ranges, { ...question, goal: "answers", assumptions: on }));
  report({ sample, atoms, extents });
}
