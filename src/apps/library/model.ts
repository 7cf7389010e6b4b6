import type { AspText } from "../../asp/print.js";
import { type Checked, check, type Input, type Options, translate } from "../../compile.js";
import type { Finding } from "../../core/evaluate/search.js";
import { declaredTypes } from "../../front/types/typecheck.js";
import { WasmSolver } from "../../solve/clingo/wasm.js";
import { type Search, solve } from "../../solve/search/solve.js";
import { once } from "../../support/collections.js";
import { type Diagnostic, type DiagnosticJson, diagnosticJson, type Warn } from "../../support/report/diagnostic.js";
import { Solutions, type SolveOptions } from "./solutions.js";

const sharedSolver = once(() => new WasmSolver());

/** A checked model with its data. It can be solved any number of times, also at once. */
export class Model {
  /** @internal */
  readonly checked: Checked;
  /** @internal */
  readonly translation: () => AspText;
  private readonly noted: readonly Diagnostic[];

  /** @internal */
  constructor(input: Input, options: Options, warn: Warn, noted: readonly Diagnostic[] = []) {
    this.checked = check(input, warn);
    this.translation = once(() => translate(this.checked, { ...options, warn }));
    this.noted = noted;
  }

  /** The ASP program, which clingo 5.4 or later runs alone. */
  get asp(): string {
    return this.translation().text;
  }

  /** The type of each name that the model declares. */
  get types(): Readonly<Record<string, string>> {
    return Object.fromEntries(declaredTypes(this.checked.typed));
  }

  get warnings(): readonly DiagnosticJson[] {
    return this.noted.map(diagnosticJson);
  }

  /** Starts a search when the first solution is asked for. The evaluator confirms each. */
  solutions(options: SolveOptions = {}): Solutions {
    return new Solutions((limit, signal) => this.findings({ solver: sharedSolver(), limit, signal }), options);
  }

  /** @internal */
  findings(search: Search): AsyncGenerator<Finding> {
    return solve(this.checked, this.translation(), search);
  }
}
