import type { Highs } from "highs";
import { defined } from "../../support/invariant.js";
import { readAspif } from "./aspif.js";
import { bound } from "./bounding.js";
import { findClash } from "./clash.js";
import { completionOf, type System } from "./completion.js";
import type { News, Order } from "./messages.js";
import { presolved } from "./presolve.js";

/** Gives the function that carries out orders, inside a worker in Node or a browser. */
export function serve(highs: Highs, tell: (news: News) => void): (order: Order) => void {
  let system: System | undefined;
  return ({ program, task }) => {
    if (!task) return void (system = undefined);
    try {
      if (program !== undefined) system = presolved(completionOf(readAspif(program)));
      if (task.kind === "bound") bound(highs, defined(system), task.best, tell);
      else if (task.kind === "clash") findClash(highs, defined(system), task.assumptions, task.work, tell);
      else bound(highs, { ...defined(system), objectives: [], shown: new Map() }, undefined, tell);
      tell({ kind: "done" });
    } catch (e) {
      if (process.env.LPT) console.log(e);
      tell({ kind: "crashed" });
    }
  };
}
