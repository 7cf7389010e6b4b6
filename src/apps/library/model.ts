import type { Input } from "../../compile.js";
import { once } from "../../support/collections.js";
import { type Diagnostic, type DiagnosticJson, diagnosticJson, type Warn } from "../../support/report/diagnostic.js";
import type { Execution } from "../commands/execution.js";
import { reportOf } from "../commands/reports.js";
import { replans } from "../commands/task.js";
import { CheckedModel } from "../models/checked-model.js";
import { KeepingSolver, WasmSolver } from "../models/solvers.js";
import { answerOf, type Work } from "./answer.js";
import { publicError } from "./errors.js";
import type { Expression } from "./expression.js";
import { faultsIn } from "./faults.js";
import { inputOf } from "./input.js";
import {
  type Content,
  type ExplainOptions,
  type ModelOptions,
  type Plan,
  type ProveOptions,
  type QuestionOptions,
  type SolveOptions,
  textsOf,
} from "./options.js";
import type { AnyValues, Consequences, Explanation, Fault, Proof } from "./results.js";
import { Solutions } from "./solutions.js";
import { type Asked, executionOf, taskOf } from "./tasks.js";
import { requireCode, requireObject, requireSource, validOptions } from "./validation.js";

const solver = once(() => new WasmSolver());
const keepingSolver = once(() => new KeepingSolver(solver()));

type Name = "run" | "explain" | "consequences" | "prove";
type Question = Asked & QuestionOptions & { readonly claim?: string };

/** A checked model with its data. It can be asked any number of questions, also at once. */
export class Model<Values = AnyValues> {
  private readonly input: Input;
  private readonly plain: boolean | undefined;
  private readonly model: CheckedModel;
  /** The warnings from reading the files, which a later compilation does not repeat, and those from compiling. */
  private readonly noted: Record<"reading" | "compiling", Diagnostic[]> = { reading: [], compiling: [] };

  /** @internal */
  constructor(source: Content | Expression, given: ModelOptions<object>) {
    const { reading, compiling } = this.noted;
    requireSource(source, "the source");
    const options = validOptions("compile", given, (diagnostic) => reading.push(diagnostic));
    this.plain = options.plain;
    try {
      this.input = inputOf(source, options, (diagnostic) => reading.push(diagnostic));
      this.model = new CheckedModel(this.input, { plain: this.plain }, (diagnostic) => compiling.push(diagnostic));
      this.model.translation();
    } catch (thrown) {
      throw publicError(thrown, [...reading, ...compiling]);
    }
  }

  /** The ASP program, which clingo 5.4 or later runs alone. */
  get asp(): string {
    return this.model.asp;
  }

  /** The type of each name that the model declares. */
  get types(): Readonly<Record<string, string>> {
    return this.model.types;
  }

  get warnings(): readonly DiagnosticJson[] {
    return [...this.noted.reading, ...this.noted.compiling].map(diagnosticJson);
  }

  /** Starts a search when the first solution is asked for. The evaluator confirms each. */
  solutions(given: SolveOptions<Values> = {}): Solutions<Values> {
    const warnings: DiagnosticJson[] = [];
    const options = validOptions("solutions", given, (diagnostic) => warnings.push(diagnosticJson(diagnostic)));
    const question = {
      ...options,
      limit: options.limit ?? Infinity,
      assume: options.assume && textsOf(options.assume),
    };
    return new Solutions(async (work) => (await this.execution("run", question, work)).search(), options, warnings);
  }

  /** Why there is no solution, and what to give up to have one. */
  async explain(options: ExplainOptions = {}): Promise<Explanation<Values>> {
    return this.answer("explain", validOptions("explain", options));
  }

  /** What some solution has, and what all have. With objectives, only the optimal solutions count. */
  async consequences(options: QuestionOptions = {}): Promise<Consequences<Values>> {
    return this.answer("consequences", validOptions("consequences", options));
  }

  /** Whether the claim holds in every solution. */
  async prove(claim: string | Expression, options: ProveOptions = {}): Promise<Proof<Values>> {
    requireCode(claim, "the claim");
    return this.answer("prove", { ...validOptions("prove", options), claim: String(claim) });
  }

  /** What keeps these values for the unknowns from being a solution. If they are one, there is no error. */
  check(values: Plan<Values>): Fault[] {
    try {
      return faultsIn(requireObject(values, "the plan"), this.model.checked, this.input.hasHeader);
    } catch (thrown) {
      throw publicError(thrown);
    }
  }

  private answer<Answer>(name: Name, question: Question): Promise<Answer> {
    return answerOf(async (work) => {
      try {
        const execution = await this.execution(name, question, work);
        work.report({ kind: "end", ending: await execution[name]() });
      } catch (thrown) {
        throw publicError(thrown);
      }
    }, question);
  }

  /** The question goes to the model as it is compiled if it can, and otherwise to one that is compiled for it. */
  private async execution(name: Name, question: Question, work: Work): Promise<Execution> {
    const { input, plain, noted } = this;
    const asked = { ...question, header: input.hasHeader };
    const [assumptions, withDomains] = [textsOf(question.assume), replans(taskOf(name, asked))];
    // An explanation lists the assumptions among its instances, so they have to be statements.
    const suits = name === "explain" ? assumptions.length === 0 : name !== "prove" && !withDomains;
    const cells = suits ? await this.model.cellsIn(assumptions) : undefined;
    const warn: Warn = (diagnostic) => work.report(reportOf(diagnostic));
    for (const diagnostic of [...noted.reading, ...(cells ? noted.compiling : [])]) warn(diagnostic);
    const further = { assumptions: [...(input.assumptions ?? []), ...assumptions], claim: question.claim };
    const model = cells ? this.model : new CheckedModel({ ...input, ...further }, { plain, withDomains }, warn);
    const mayRecur = cells && (name === "consequences" || (name === "run" && question.assume !== undefined));
    return executionOf(name, asked, model, { ...work, cells, solver: mayRecur ? keepingSolver : solver });
  }
}
