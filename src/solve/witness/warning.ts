import type { Checked } from "../../compile.js";
import { argumentsOf } from "../../core/evaluate/assignment.js";
import { formatBriefly, formatCall } from "../../core/format.js";
import type { Value } from "../../core/value.js";
import { ruledOutBy } from "../../graph/analyse/partiality.js";
import type { Diagnostic, Warn } from "../../support/report/diagnostic.js";
import type { Place } from "../../support/report/source.js";
import { listed, plural } from "../../support/report/wording.js";
import type { Effort } from "../explain/refutations.js";
import { type Witness, witnessesOf } from "./witnesses.js";

const MAX_CELLS = 3;
const VALUE_WIDTH = 40;

/** Warns once at each place of the failures that rule values out, whoever finds them. */
export class FailureWarnings {
  private readonly reported: (Place | undefined)[] = [];

  constructor(
    private readonly model: Checked,
    private readonly listener: Warn,
  ) {}

  readonly warn: Warn = (diagnostic) => {
    this.reported.push(diagnostic.place);
    this.listener(diagnostic);
  };

  /** Call it after translation, so that the samples cannot change the rules. */
  search(effort: Effort): void {
    for (const witness of witnessesOf(this.model, effort, this.reported)) this.warn(warningOf(witness));
  }
}

const equation = (name: string, value: Value): string => `${name} = ${formatBriefly(value, VALUE_WIDTH)}`;

/** The cells that were read last are the closest to the failure. */
function warningOf({ failure, bindings, cells }: Witness): Diagnostic {
  const shown = [...cells].slice(cells.size > MAX_CELLS ? 1 - MAX_CELLS : 0);
  const values = [
    ...shown.map(([{ unknown, key }, value]) => equation(formatCall(unknown.name, argumentsOf(unknown, key)), value)),
    ...(cells.size > shown.length ? [plural(cells.size - shown.length, "other value")] : []),
  ];
  const circumstances = [
    ...(bindings.length > 0 ? [`at ${bindings.map(([name, value]) => equation(name, value)).join(", ")}`] : []),
    ...(values.length > 0 ? [`for ${listed(values)}`] : []),
  ];
  const example = circumstances.length > 0 ? ` (${circumstances.join("; ")})` : "";
  return ruledOutBy(failure.message + example, failure.place);
}
