import { at, defined } from "../../support/invariant.js";
import type { Answer, Assumption, Questions } from "../session/question.js";
import { type Axis, axesOf, cellByCell, placesOn } from "./axes.js";
import { type Cell, cellReader } from "./cells.js";
import { compareCosts, justBelow } from "./costs.js";
import { type Decisions, isEitherWay } from "./decisions.js";
import type { Pursuit } from "./pursuit.js";
import { type Dice, draw, roll } from "./random.js";

// Large neighbourhood search: keep most decisions of the best answer, and search the rest for a short while.

/** What has been learnt about the kinds of neighbourhood. It is plain data. */
export interface Experience extends Dice {
  readonly kinds: Record<string, Track>;
  /** How many neighbourhoods in a row have held nothing better. */
  stalled: number;
}

interface Track {
  /** The part of the cells that is freed. It grows if the search of a neighbourhood ends, and shrinks if not. */
  share: number;
  tries: number;
  /** How often it has helped of late, from 0 to 1. */
  success: number;
}

interface Kind {
  readonly name: string;
  readonly axis: Axis;
  /** The points that are freed lie next to each other. */
  readonly isWindow: boolean;
  /** Numbers and absent members are all freed, to follow from the rest. */
  readonly isLoose: boolean;
}

const BUDGET = 200;
/** After so many neighbourhoods in vain, the budget has doubled. */
const PATIENCE = 30;
/** This part of the searches also takes an answer that is just as good, to get across a plateau. */
const SIDEWAYS = 0.5;
const MAX_ANSWERS = 20;
const MIN_WINDOW_AXIS = 5;
/** A kind that has not helped is still tried. */
const MIN_WEIGHT = 0.05;

/** Searches one neighbourhood of the best answer after another, for about this much effort. */
export function* neighbourhoods(
  pursuit: Pursuit,
  effort: number,
  decisions: readonly Decisions[],
  experience: Experience,
): Questions {
  const predicates = decisions.filter(isEitherWay).map(({ name }) => name);
  const cellsOf = cellReader(decisions, (yield { goal: "atoms", predicates }).last?.atoms ?? "");
  let centre: { readonly answer: Answer; readonly cells: Cell[]; readonly kinds: Kind[] } | undefined;
  for (const end = pursuit.effort + effort; pursuit.effort < end; ) {
    const answer = defined(pursuit.best);
    if (centre?.answer !== answer) {
      const cells = cellsOf(answer);
      centre = { answer, cells, kinds: kindsOf(cells) };
    }
    const tracks = centre.kinds.map(({ name }) => trackOf(experience, name));
    const position = draw(
      experience,
      tracks.map(({ success }) => success + MIN_WEIGHT),
    );
    const track = at(tracks, position);
    const { last, exhausted } = yield* pursuit.ask({
      goal: "optimum",
      assumptions: keptAround(centre.cells, at(centre.kinds, position), track.share, experience),
      costBound: roll(experience) < SIDEWAYS ? answer.cost : justBelow(answer.cost),
      conflictBudget: Math.round(BUDGET * (1 + experience.stalled / PATIENCE)),
      limit: MAX_ANSWERS,
    });
    const hasHelped = last !== undefined && compareCosts(last.cost, answer.cost) < 0;
    experience.stalled = hasHelped ? 0 : experience.stalled + 1;
    learn(track, hasHelped, exhausted);
  }
}

function trackOf({ kinds }: Experience, name: string): Track {
  kinds[name] ??= { share: 0.15, tries: 0, success: 0.5 };
  return kinds[name];
}

function learn(track: Track, hasHelped: boolean, wasSearchedOut: boolean): void {
  const factor = 1 + Math.max(0.1, 1 / Math.sqrt(++track.tries));
  // The odds change, and not the share itself, which so stays between 0 and 1.
  const odds = (track.share / (1 - track.share)) * (wasSearchedOut ? factor : hasHelped ? 1 : 1 / factor);
  track.share = Math.min(0.99, odds / (1 + odds));
  track.success += 0.15 * (Number(hasHelped) - track.success);
}

const follows = ({ decisions: { kind }, assumptions }: Cell): boolean =>
  kind === "number" || (kind === "member" && !assumptions[0]?.holds);

function kindsOf(cells: readonly Cell[]): Kind[] {
  const canBeLoose = cells.some(follows) && !cells.every(follows);
  // A number that is kept leaves an ordering no choice.
  const mustBeLoose = cells.some(({ decisions }) => decisions.kind === "ordering");
  const leading = cells.flatMap((cell, i) => (follows(cell) ? [] : i));
  return [cellByCell(cells), ...axesOf(cells)].flatMap((axis, i) =>
    (mustBeLoose ? [true] : canBeLoose ? [false, true] : [false])
      .filter((isLoose) => !isLoose || i === 0 || leading.some((cell) => at(axis.points, cell).length > 0))
      .flatMap((isLoose) =>
        (i > 0 && axis.length >= MIN_WINDOW_AXIS ? [false, true] : [false]).map((isWindow) => ({
          name: `${axis.name}${isWindow ? ", in a row" : ""}${isLoose ? ", loose" : ""}`,
          axis,
          isWindow,
          isLoose,
        })),
      ),
  );
}

/** Frees the cells at the first points of the axis. The last of those may be freed in part. */
function keptAround(
  cells: readonly Cell[],
  { axis, isWindow, isLoose }: Kind,
  share: number,
  dice: Dice,
): Assumption[] {
  const places = placesOn(axis, isWindow, dice);
  return cells.flatMap((cell, i) => (at(places, i) < share || (isLoose && follows(cell)) ? [] : cell.assumptions));
}
