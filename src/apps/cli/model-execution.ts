import type { Assignment } from "../../core/evaluate/assignment.js";
import { solveExhaustively } from "../../core/evaluate/search.js";
import { error } from "../../support/report/diagnostic.js";
import { plural } from "../../support/report/wording.js";
import { Execution } from "../commands/execution.js";
import type { Ending } from "../commands/reports.js";
import type { Command } from "./command.js";

/** A command on an FMS model: the searches, and the commands that only the command line has. */
export class ModelExecution extends Execution<Command> {
  async eval(): Promise<Ending> {
    const { program, evaluator } = this.model.checked;
    this.means.report({ kind: "phase", name: "trying every assignment" });
    await this.relay(this.reportsOn(async () => solveExhaustively(program, evaluator, this.task.limit)));
    return "found";
  }

  async compile(): Promise<Ending> {
    const { emit } = this.task;
    if (emit === "asp") await this.translate();
    const text = this.model.printed(emit);
    this.result(text, { program: text });
    return "done";
  }

  async check(): Promise<Ending> {
    const { task } = this;
    // Some overflows show only in translation.
    if (task.solution.length === 0) this.model.translation();
    if (task.finite) this.result("Grounding ends.\n", { finite: true });
    if (task.types) {
      const { types } = this.model;
      this.result(
        Object.entries(types)
          .map(([name, type]) => `${name} : ${type}\n`)
          .join(""),
        { types },
      );
    }
    const plan = await this.planIn(task.solution, false);
    return plan ? this.score(plan) : "done";
  }

  private async score(plan: Assignment): Promise<Ending> {
    const { task, model } = this;
    const [{ scoreOf, breakdownOf }, { renderScore }] = await Promise.all([
      import("../models/scores.js"),
      import("../commands/score.js"),
    ]);
    const score = scoreOf(model.checked, plan);
    const breakdown = task.breakdown && score.cost?.length ? breakdownOf(model.checked, plan) : undefined;
    // The text says the same for each instance.
    if (task.json) for (const { message, place, hint } of score.faults) this.warn(error(message, place, { hint }));
    const { text, json } = renderScore(score, breakdown, task.style);
    this.result(text, json);
    return score.faults.length === 0 ? "holds" : "broken";
  }

  async verify(): Promise<Ending> {
    const { count, disagreements } = await this.model.verify(this.means.solver());
    for (const message of disagreements)
      this.warn(error(message, undefined, { hint: "this is a bug in fms; please report it" }));
    if (disagreements.length > 0) return "bug";
    this.result(`The evaluator and both translations agree on ${plural(count, "solution")}.\n`, { agree: true, count });
    return "done";
  }
}
