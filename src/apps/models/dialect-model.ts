import { sorted } from "../../dialects/atoms.js";
import { compileDialect } from "../../dialects/compile.js";
import type { Input, Program } from "../../dialects/program.js";
import { instanceText } from "../../dialects/query.js";
import {
  answerSets,
  checkWithClingo,
  consequencesOf,
  type DialectSettings,
  type Finding,
} from "../../dialects/solve.js";
import type { Reasoning } from "../../solve/session/question.js";
import type { Diagnostic, Warn } from "../../support/report/diagnostic.js";
import type { Place } from "../../support/report/source.js";
import type { Solver } from "./solvers.js";

export type { AnswerSet, DialectSettings } from "../../dialects/solve.js";

export interface DialectConsequences {
  /** For each way of reasoning: atoms as the dialect writes them or, if there is a query, its instances. */
  readonly atoms: readonly (readonly string[])[];
  readonly isOptimal: boolean;
}

/** What `CheckedModel` is to FMS, for a program in one of the dialects. */
export class DialectModel {
  private readonly program: Program;

  constructor(input: Input, warn: Warn) {
    this.program = compileDialect(input, warn);
  }

  get asp(): string {
    return this.program.text;
  }

  get query(): { readonly text: string; readonly place: Place } | undefined {
    const { query } = this.program;
    return query && { text: instanceText(query), place: query.place };
  }

  obstaclesToFiniteness(): Diagnostic[] {
    return this.program.obstaclesToFiniteness();
  }

  /** Throws the mistakes that only clingo can find. A solver is asked for only if there can be any. */
  async checkWithSolver(solver: () => Solver): Promise<void> {
    if (this.program.blame) await checkWithClingo(this.program, { solver: solver() });
  }

  findings(settings: DialectSettings, limit: number): AsyncGenerator<Finding> {
    return answerSets(this.program, settings, limit);
  }

  /** There is no result if there is no answer set. */
  async findConsequences(
    settings: DialectSettings,
    ways: readonly Reasoning[],
  ): Promise<DialectConsequences | undefined> {
    const { query, asWritten } = this.program;
    const written = (atoms: readonly string[]): string[] =>
      sorted(atoms.flatMap((atom) => (query ? instanceText(query, atom) : asWritten(atom))));
    const found = await consequencesOf(this.program, settings, ways);
    return found && { ...found, atoms: found.atoms.map(written) };
  }
}
