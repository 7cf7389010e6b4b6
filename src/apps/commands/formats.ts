import type { Solution } from "../../core/evaluate/trial.js";
import { formatJson } from "../../core/format.js";
import type { Value } from "../../core/value.js";
import { printable } from "../../support/report/wording.js";
import type { CheckedModel } from "../models/checked-model.js";
import type { Solved } from "../models/scores.js";
import type { Remarks } from "./remarks.js";
import type { Printed } from "./reports.js";
import type { Task } from "./task.js";

export type Format = (solution: Solution) => string;

const NO_REMARKS: Remarks = { lines: [], members: {} };

/** How the task prints a solution. Only what that needs is loaded. */
export async function formatFor(task: Task, model: CheckedModel): Promise<(found: Solved) => Printed> {
  const hasRemarks = task.breakdown || task.near.length > 0 || task.name === "prove";
  const { remarksOn = () => NO_REMARKS } = hasRemarks ? await import("./remarks.js") : {};
  const print = await printerFor(task, model);
  return (found) => print(found.solution, remarksOn(found, task, model));
}

async function printerFor(task: Task, model: CheckedModel): Promise<(solution: Solution, remarks: Remarks) => Printed> {
  if (task.json || task.jsonl)
    return (solution, { members, results }) => ({ text: solutionJson(solution, members), results });
  if (task.csv !== undefined) {
    const table = (await import("./csv-output.js")).csvFormat(task.csv, model.checked);
    return (solution, { lines }) => ({ text: table(solution), aside: lines.map((line) => `${line}\n`).join("") });
  }
  const { layOut } = await import("./layout.js");
  const nothing = task.name === "prove" ? [] : ["// The constraints hold, and there is nothing to show."];
  return ({ values, cost }, remarks) => {
    const lines = Array.from(values, ([name, value]) => layOut(name, value, task.style));
    if (cost.length > 0) lines.push(`// Cost: ${cost.join(", ")}`);
    const all = [...(lines.length > 0 ? lines : nothing), ...remarks.lines.map((line) => `// ${line}`)];
    return { text: `${all.join("\n")}\n` };
  };
}

function objectJson(members: Iterable<readonly [string, Value]>): string {
  return `{${Array.from(members, ([name, value]) => `${JSON.stringify(name)}: ${formatJson(value)}`).join(", ")}}`;
}

export function solutionJson({ values, cost }: Solution, members: Remarks["members"]): string {
  const more = Object.entries(members).flatMap(([name, value]) =>
    value === undefined ? [] : `, "${name}": ${printable(JSON.stringify(value))}`,
  );
  return `{"values": ${objectJson(values)}${cost.length > 0 ? `, "cost": [${cost.join(", ")}]` : ""}${more.join("")}}`;
}
