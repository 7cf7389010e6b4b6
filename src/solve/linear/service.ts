import type { Highs, Model } from "highs";
import { at, defined } from "../../support/invariant.js";
import { readAspif } from "./aspif.js";
import { findBackbone } from "./backbone.js";
import { bound } from "./bounding.js";
import { findClash } from "./clash.js";
import { completionOf, type System } from "./completion.js";
import type { News, Order, Task } from "./messages.js";
import { presolved } from "./presolve.js";
import type { Models } from "./simplex.js";
import { leaveEachOut } from "./witnesses.js";

/** Gives the function that carries out orders, inside a worker in Node or a browser. */
export function serve(highs: Highs, tell: (news: News) => void): (order: Order) => void {
  let system: System | undefined;
  const made: Model[] = [];
  const models: Models = {
    createModel(data) {
      made.push(highs.createModel(data));
      return at(made, -1);
    },
  };

  function carryOut(task: Task, within: System): void {
    if (task.kind === "bound") bound(models, within, task.best, tell);
    else if (task.kind === "refute") bound(models, { ...within, objectives: [], shown: new Map() }, undefined, tell);
    else if (task.kind === "backbone") findBackbone(models, within, task, tell);
    else if (task.kind === "clash") findClash(models, within, task, tell);
    else leaveEachOut(models, within, task, tell);
  }

  return ({ program, task }) => {
    try {
      if (program !== undefined) system = presolved(completionOf(readAspif(program)));
      if (task) {
        carryOut(task, defined(system));
        for (const model of made.splice(0)) model.dispose();
        tell({ kind: "done" });
      } else system = undefined;
    } catch {
      tell({ kind: "crashed" });
    }
  };
}
