import type { Checked } from "../../compile.js";
import { readClaimed } from "../../front/data/claimed.js";
import { type Diagnostic, diagnosticJson, error, LimitError, ModelError } from "../../support/report/diagnostic.js";
import { excerpt, located, plainObject } from "../commands/instances.js";
import { bindingsOf } from "../models/explanations.js";
import { type Broken, scoreOf } from "../models/scores.js";
import { entriesOfPlan } from "./input.js";
import type { Fault } from "./results.js";

const NAME = "the plan";

/** Why the values are no solution: the mistakes in them, or else each instance that they break. Warnings come last. */
export function faultsIn(plan: object, model: Checked, hasHeader: boolean | undefined): Fault[] {
  const { typed, program } = model;
  const warnings: Diagnostic[] = [];
  const warn = (diagnostic: Diagnostic): unknown => warnings.push(diagnostic);
  const unbound = (diagnostic: Diagnostic): Fault => ({ ...diagnosticJson(diagnostic), bindings: {} });
  try {
    const claimed = { entries: entriesOfPlan(NAME, plan, program, warn), files: [NAME], hasHeader, isPartial: false };
    const { broken, faults } = scoreOf(model, readClaimed(claimed, typed, program, warn));
    const errors =
      broken.length > 0
        ? broken.map(faultOf)
        : faults.map(({ message, place, hint }) => unbound(error(message, place, { hint })));
    return [...errors, ...warnings.map(unbound)];
  } catch (thrown) {
    if (!(thrown instanceof ModelError) || thrown instanceof LimitError) throw thrown;
    return [...thrown.diagnostics, ...warnings].map(unbound);
  }
}

function faultOf(broken: Broken): Fault {
  const { piece, label, failure } = broken;
  const message = failure?.message ?? `this does not hold: ${label ?? excerpt(piece.place)}`;
  return {
    ...diagnosticJson(error(message, piece.place, { hint: failure?.hint })),
    bindings: plainObject(bindingsOf(broken)),
    ...(label !== undefined && { label }),
    ...(piece.template && { template: located(piece.template) }),
  };
}
