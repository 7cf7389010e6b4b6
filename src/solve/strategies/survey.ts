import { at, defined } from "../../support/invariant.js";
import { atomsOn, parseAtom } from "../clingo/atoms.js";
import { type Axis, axesOf, cellByCell, placesOn } from "../portfolio/axes.js";
import { type Cell, cellReader } from "../portfolio/cells.js";
import { type Decisions, isEitherWay } from "../portfolio/decisions.js";
import type { Dice } from "../portfolio/random.js";
import type { Answer, Assumption, Outcome, Question, Questions, Reasoning } from "../session/question.js";

// Clingo finds consequences by answers that differ in a decision or two, and each answer costs as much as the whole
// program. So the time grows with the square of its size. Within a small neighbourhood, clingo can afford to start each
// answer afresh, and that then differs in most of the free decisions. A last search of everything looks for the rest.

export interface SurveyInput {
  readonly decisions: readonly Decisions[];
  /** The names of the shown atoms that are reasoned about. */
  readonly predicates: readonly string[];
  /** Those of them that hold for at most one second argument with each first. */
  readonly functions: readonly string[];
  /** How many decisions a neighbourhood frees. */
  readonly size?: number;
}

/** Which answers count. */
type Scope = Pick<Question, "assumptions" | "costBound">;

const WAYS = ["brave", "cautious"] as const;
const SIZE = 500;
/** With fewer neighbourhoods than this, clingo's own way is as fast. */
const MIN_COUNT = 3;
const BUDGET = 5000;
/** An axis is left once a neighbourhood tells about fewer atoms than this part of its size. */
const MIN_GAIN = 0.02;

/**
 * The consequences among the answers to the question, of which the sample is one. The `points` are tried as answers
 * first. Without any, a small program gets no result.
 */
export function* survey(
  { decisions, predicates, functions, size = SIZE }: SurveyInput,
  sample: Answer,
  points: readonly (readonly string[])[],
  question: Scope,
): Questions<Record<Reasoning, string> | undefined> {
  const listed = yield* openAtoms(decisions.filter(isEitherWay).map(({ name }) => name));
  const cells = cellReader(decisions, listed.join(" "))(sample);
  const isLarge = cells.length >= MIN_COUNT * size;
  if (!isLarge && points.length === 0) return undefined;
  const [seen, open] = [new Seen(predicates, functions, sample), yield* openAtoms(predicates)];
  for (const point of points.map((atoms) => new Set(atoms))) {
    const assumptions = [...(question.assumptions ?? []), ...open.map((atom) => ({ atom, holds: point.has(atom) }))];
    const { last } = yield { ...question, assumptions, goal: "answers", conflictBudget: BUDGET };
    // The consequences of one answer are its atoms.
    for (const goal of WAYS) seen.take(goal, { last, exhausted: true });
  }
  if (isLarge) yield* inNeighbourhoods(cells, size, question, seen);

  const sought = open.flatMap((atom): Assumption | [] =>
    seen.cautious.has(atom) ? { atom, holds: false } : seen.brave.has(atom) ? [] : { atom, holds: true },
  );
  // Clingo has forgotten the sample, and would start from nothing.
  yield { ...keeping(cells, question), goal: "answers" };
  const { met } = yield { ...question, goal: "answers", limit: Number.POSITIVE_INFINITY, sought };
  for (const { atom, holds } of defined(met).map((position) => at(sought, position)))
    if (holds) seen.brave.add(atom);
    else seen.cautious.delete(atom);
  return { brave: [...seen.brave].join(" "), cautious: [...seen.cautious].join(" ") };
}

/** The atoms of some of the answers so far, and those of all. */
class Seen {
  readonly brave: Set<string>;
  cautious: Set<string>;
  /** For each function and key, its atom in the sample. */
  private readonly sampled: Map<string | undefined, string>;

  constructor(
    predicates: readonly string[],
    private readonly functions: readonly string[],
    sample: Answer,
  ) {
    const atoms = atomsOn(sample.atoms).filter((atom) => predicates.includes(parseAtom(atom).name));
    [this.brave, this.cautious] = [new Set(atoms), new Set(atoms)];
    this.sampled = new Map(atoms.map((atom) => [this.keyOf(atom), atom]));
    this.sampled.delete(undefined);
  }

  /** Takes the outcome of a search among some answers, and tells about how many atoms it has brought news. */
  take(goal: Reasoning, { last, exhausted }: Outcome): number {
    const [atoms, before] = [new Set(atomsOn(last?.atoms ?? "")), this.brave.size - this.cautious.size];
    if (goal === "brave")
      for (const atom of [...atoms].filter((each) => !this.brave.has(each))) {
        this.brave.add(atom);
        this.cautious.delete(this.sampled.get(this.keyOf(atom)) ?? "");
      }
    else if (last && exhausted) this.cautious = new Set([...this.cautious].filter((atom) => atoms.has(atom)));
    return this.brave.size - this.cautious.size - before;
  }

  private keyOf(atom: string): string | undefined {
    const { name, args } = parseAtom(atom);
    return this.functions.includes(name) ? `${name} ${args[0]?.join("")}` : undefined;
  }
}

function keeping(cells: readonly Cell[], question: Scope): Scope {
  return { ...question, assumptions: [...(question.assumptions ?? []), ...cells.flatMap((cell) => cell.assumptions)] };
}

function* openAtoms(predicates: readonly string[]): Questions<string[]> {
  return atomsOn((yield { goal: "atoms", predicates }).last?.atoms ?? "");
}

/** Goes along each axis for as long as that pays. The brave search comes first, as it may leave the other no work. */
function* inNeighbourhoods(cells: readonly Cell[], size: number, question: Scope, seen: Seen): Questions {
  const [axes, count, dice] = [[...axesOf(cells), cellByCell(cells)], Math.ceil(cells.length / size), { seed: 0 }];
  for (const goal of WAYS)
    for (const axis of axes)
      for (let isRewarding = true; isRewarding; ) {
        const parts = partsOn(axis, count, dice);
        for (let part = 0; part < count && isRewarding; part++) {
          const kept = cells.filter((_, i) => parts[i] !== part);
          const outcome = yield { ...keeping(kept, question), goal, conflictBudget: BUDGET, scatters: true };
          isRewarding = seen.take(goal, outcome) > MIN_GAIN * size;
        }
      }
}

/** For each cell, its neighbourhood. Where there are enough points, none is cut in two. */
function partsOn(axis: Axis, count: number, dice: Dice): number[] {
  const steps = Math.max(axis.length, count);
  return placesOn(axis, false, dice).map((place) => Math.floor((Math.floor(place * steps) * count) / steps));
}
