import type { Checked } from "../../../compile.js";
import { globalsOf, readsUnknowns } from "../../../core/analysis.js";
import { attempt } from "../../../core/evaluate/outcome.js";
import { searchExhaustively } from "../../../core/evaluate/search.js";
import type { Solution } from "../../../core/evaluate/trial.js";
import { formatValue } from "../../../core/format.js";
import type { Value } from "../../../core/value.js";
import { error } from "../../../support/report/diagnostic.js";
import { textOf } from "../../../support/report/source.js";
import { plural, shortened } from "../../../support/report/wording.js";
import { CheckedModel } from "../../models/checked-model.js";
import { type Explanation, entriesOf } from "../../models/explanations.js";
import { WasmSolver } from "../../models/solvers.js";
import type { Mark, Picture, Progress, Project } from "../messages.js";
import { drawingsOf } from "./drawings.js";
import { inputOf, markOf } from "./project.js";

const solver = new WasmSolver();

/** The solutions of a model, one at a time. */
export class Run {
  private readonly model: CheckedModel;
  private readonly context: ReadonlyMap<string, Value>;
  /** Keyed by the text of their assignments, since each search finds the earlier ones again. */
  private readonly found = new Map<string, Solution>();
  private given = 0;
  private exhausted = false;

  constructor(
    project: Project,
    private readonly tell: (progress: Progress) => void,
  ) {
    solver.warmUp();
    this.model = new CheckedModel(inputOf(project), {}, () => {});
    this.context = knownSets(this.model.checked);
  }

  async next(): Promise<void> {
    const { program } = this.model.checked;
    if (program.language === "pcf" && program.unknowns.length === 0) return this.compare();
    if (this.given === this.found.size && !this.exhausted) await this.search();
    const solution = [...this.found.values()][this.given];
    if (solution) {
      const isLast = ++this.given === this.found.size && this.exhausted;
      return this.tell({ kind: "solution", picture: this.pictureOf(solution), isLast });
    }
    if (this.given > 0) return this.tell({ kind: "exhausted" });
    this.tell({ kind: "unsatisfiable" });
    let explanation: Explanation | undefined;
    for await (const better of this.model.explanations({ solver })) {
      explanation = better;
      // What follows is the repair, which is not shown and can take long.
      if (explanation.isFinal) break;
    }
    this.tell({ kind: "conflict", marks: explanation ? marksOf(explanation) : [] });
  }

  /** Without shared memory clingo cannot be paused, so it searches anew for each batch of solutions, and batches grow. */
  private async search(): Promise<void> {
    for await (const finding of this.model.findings({ solver, limit: 1 + 10 * this.found.size })) {
      if (finding.kind === "exhausted") this.exhausted = true;
      else if (finding.kind === "solution") this.found.set(CheckedModel.describe(finding.solution), finding.solution);
      else if (finding.kind === "improvement" && this.given === 0)
        this.tell({ kind: "improvement", picture: this.pictureOf(finding.solution) });
    }
  }

  private pictureOf({ values, cost }: Solution): Picture {
    return { drawings: drawingsOf(values, this.context), cost };
  }

  /** Shows the value of a PCF term as the evaluator finds it, and as clingo does. */
  private async compare(): Promise<void> {
    const { program, evaluator } = this.model.checked;
    const [solution] = searchExhaustively(program, evaluator);
    const value = solution?.values.get("result");
    const atoms = (await this.model.someAnswerSet({ solver })) ?? "no answer set";
    const rows = [[{ text: value === undefined ? "no value" : formatValue(value) }, { text: atoms }]];
    const drawing = { name: "result", kind: "table", headings: ["evaluator", "clingo"], rows } as const;
    this.tell({ kind: "solution", picture: { drawings: [drawing], cost: [] }, isLast: true });
  }
}

function knownSets({ program, evaluator }: Checked): Map<string, Value> {
  evaluator.enter();
  return new Map(
    globalsOf(program).flatMap((global) => {
      if (!global.place || global.isPrelude || readsUnknowns(global.body)) return [];
      const outcome = attempt(() => evaluator.globalValue(global));
      return "value" in outcome ? [[global.name, outcome.value]] : [];
    }),
  );
}

function marksOf({ conflict, impossible }: Explanation): Mark[] {
  if (impossible) return [markOf(error(`\`${impossible.name}\` has nothing to choose from`, impossible.place))];
  return entriesOf(conflict).map(({ place, label, count, bindings }) => {
    const details =
      count === 1 ? bindings : [`${plural(count, "instance")}${bindings.length > 0 ? ":" : ""}`, ...bindings];
    return markOf(error([shortened((label ?? textOf(place)).replace(/\s+/g, " "), 80), ...details].join("\n"), place));
  });
}
