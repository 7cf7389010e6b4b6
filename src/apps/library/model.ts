import { once } from "../../support/collections.js";
import { type Diagnostic, type DiagnosticJson, diagnosticJson } from "../../support/report/diagnostic.js";
import type { CheckedModel } from "../models/checked-model.js";
import { WasmSolver } from "../models/solvers.js";
import { Solutions, type SolveOptions } from "./solutions.js";

const sharedSolver = once(() => new WasmSolver());

/** A checked model with its data. It can be solved any number of times, also at once. */
export class Model {
  /** @internal */
  constructor(
    private readonly model: CheckedModel,
    private readonly noted: readonly Diagnostic[],
  ) {}

  /** The ASP program, which clingo 5.4 or later runs alone. */
  get asp(): string {
    return this.model.asp;
  }

  /** The type of each name that the model declares. */
  get types(): Readonly<Record<string, string>> {
    return this.model.types;
  }

  get warnings(): readonly DiagnosticJson[] {
    return this.noted.map(diagnosticJson);
  }

  /** Starts a search when the first solution is asked for. The evaluator confirms each. */
  solutions(options: SolveOptions = {}): Solutions {
    return new Solutions((limit, signal) => this.model.findings({ solver: sharedSolver(), limit, signal }), options);
  }
}
