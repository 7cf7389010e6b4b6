import type { Direction } from "../../../core/core.js";
import { listed } from "../../../support/report/wording.js";
import type { Conflict } from "../messages.js";
import { isUnsatisfiable, type Outcome } from "./outcome.js";

/** What the value of an objective is called. */
export const nounFor = (direction: Direction | undefined): string => (direction === "maximize" ? "value" : "cost");

/** The outcome in a sentence or two. */
export function statusOf(outcome: Outcome): string {
  const { phase, seen, answer, directions, isExhausted } = outcome;
  if (isUnsatisfiable(outcome)) return `There is no solution. ${reasonOf(outcome)}`.trimEnd();
  const score = listed((answer?.cost ?? []).map((amount, i) => `${nounFor(directions[i])} ${amount}`));
  const solution = score ? `Optimal solution ${seen.length}, with ${score}.` : `Solution ${seen.length}.`;
  const soFar =
    seen.length > 0 ? ` This is still solution ${seen.length}.` : score ? ` The best so far has ${score}.` : "";
  switch (phase) {
    case "idle":
      return "Run the model to see a solution.";
    case "found":
      return isExhausted ? `${solution} There is no other.` : solution;
    case "valueless":
      return "The term has no value.";
    case "stopped":
      return `Stopped.${soFar}`;
    case "failed":
      return answer ? `The search has failed.${soFar}` : "The model cannot be run.";
    default:
      return `Solving…${soFar}`;
  }
}

function reasonOf({ phase, conflict }: Outcome): string {
  const isOver = phase !== "explaining";
  if (!conflict) return isOver ? "The search for the reason has stopped." : "Looking for the reason…";
  if (conflict.size === 0) return "";
  if (conflict.stage !== "narrowing")
    return `${verdictOf(conflict)}${conflict.size > 1 ? ", and none can be left out" : ""}.`;
  return `${verdictOf(conflict)}. ${isOver ? "Stopped before the list was minimal." : "Looking for fewer…"}`;
}

const verdictOf = ({ size }: Conflict): string =>
  size === 1 ? "This cannot hold" : `These ${size.toLocaleString("en")} cannot hold together`;
