import type { Solution } from "../../core/evaluate/trial.js";
import { formatJson } from "../../core/format.js";
import type { Value } from "../../core/value.js";
import type { Model } from "../library/model.js";
import type { Command } from "./command.js";

export type Format = (solution: Solution) => string;

/** How the command prints a solution. Only what that needs is loaded. */
export async function formatFor(command: Command, model: Model): Promise<Format> {
  if (command.json || command.jsonl) return solutionJson;
  if (command.csv !== undefined) return (await import("./csv-output.js")).csvFormat(command.csv, model.checked);
  const { layOut } = await import("./layout.js");
  return ({ values, cost }) => {
    const lines = Array.from(values, ([name, value]) => layOut(name, value, command.style));
    if (cost.length > 0) lines.push(`// Cost: ${cost.join(", ")}`);
    return `${lines.join("\n") || "// The constraints hold, and there is nothing to show."}\n`;
  };
}

function objectJson(members: Iterable<readonly [string, Value]>): string {
  return `{${Array.from(members, ([name, value]) => `${JSON.stringify(name)}: ${formatJson(value)}`).join(", ")}}`;
}

function solutionJson({ values, cost }: Solution): string {
  return `{"values": ${objectJson(values)}${cost.length > 0 ? `, "cost": [${cost.join(", ")}]` : ""}}`;
}
