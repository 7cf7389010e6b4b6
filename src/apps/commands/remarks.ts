import { formatUnknownAt } from "../../core/evaluate/trial.js";
import { formatBriefly, formatCall } from "../../core/format.js";
import { toPlain } from "../../front/data/javascript.js";
import { plural, printable } from "../../support/report/wording.js";
import type { CheckedModel } from "../models/checked-model.js";
import { breakdownOf, type Change, type Solved } from "../models/scores.js";
import { breakdownJson, breakdownLines } from "./breakdown.js";
import { failureJson, failureText } from "./instances.js";
import type { Task } from "./task.js";

/** What is said of a solution, beside its values and its cost. */
export interface Remarks {
  readonly lines: readonly string[];
  /** Further members of the solution's JSON. */
  readonly members: Readonly<Record<string, unknown>>;
  /** Members of the JSON of the whole, if this is the solution that is printed. */
  readonly results?: Readonly<Record<string, unknown>>;
}

export function remarksOn({ solution, changes, lost = [] }: Solved, task: Task, model: CheckedModel): Remarks {
  const { assignment, cost, failure } = solution;
  const breakdown = task.breakdown && cost.length > 0 ? breakdownOf(model.checked, assignment) : undefined;
  const results = task.name === "prove" ? { holds: false, failure: failure && failureJson(failure) } : undefined;
  if (task.json || task.jsonl) {
    const members = { breakdown: breakdown && breakdownJson(breakdown), changes: changes?.map(changeJson) };
    return { lines: [], members, results };
  }
  const lines = [
    ...(breakdown ? breakdownLines(breakdown, task.style) : []),
    ...(changes ? [changes.length === 0 ? "Nothing has changed." : `${plural(changes.length, "change")}:`] : []),
    ...(changes ?? []).map((change) => `  ${changeText(change)}`),
    ...lost
      .slice(0, 1)
      .map(({ unknown, key }) =>
        printable(
          `The model lacks ${plural(lost.length, "cell")} of the plan${lost.length > 1 ? ", such as" : ":"} ${formatUnknownAt(unknown, key)}.`,
        ),
      ),
    ...(results ? [`Here the claim ${failure ? failureText(failure) : "is false."}`] : []),
  ];
  return { lines, members: {} };
}

const changeJson = ({ unknown, at, from, to }: Change): object => ({
  name: unknown.name,
  at: at.map(toPlain),
  from: toPlain(from),
  to: toPlain(to),
});

function changeText({ unknown: { name, choice }, at, from, to }: Change): string {
  if (choice !== "subset") return printable(`${formatCall(name, at)}: ${formatBriefly(from)} -> ${formatBriefly(to)}`);
  const [args, elements] = [at.slice(0, -1), at.slice(-1)];
  return printable(
    `${formatCall(name, args)}: ${to ? "gains" : "loses"} ${elements.map((each) => formatBriefly(each))}`,
  );
}
