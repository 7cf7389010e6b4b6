import { dialectOf } from "../../dialects/extensions.js";
import { reject, type Warn } from "../../support/report/diagnostic.js";
import { printable } from "../../support/report/wording.js";
import { wrapped } from "../commands/layout.js";
import { Stats } from "../commands/measurements.js";
import { type Ending, reportOf } from "../commands/reports.js";
import { type AnswerSet, DialectModel, type DialectSettings } from "../models/dialect-model.js";
import type { Command } from "./command.js";
import type { Surroundings } from "./execute.js";
import { Files } from "./files.js";

/** Carries out a command on a program in one of the dialects. */
export async function executeDialect(command: Command, surroundings: Surroundings): Promise<Ending> {
  refuseWhatNeedsFms(command);
  const { report } = surroundings;
  const warn: Warn = (diagnostic) => report(reportOf(diagnostic));
  const [files, stats] = [new Files(warn, surroundings.streamed), command.stats ? new Stats(report) : undefined];
  const sources = [files.read(command.model), ...command.data.map((path) => files.read(path))] as const;
  const program = new DialectModel(
    { sources, overrides: command.overrides, assumptions: command.assumptions, readImport: files.readImport },
    warn,
  );
  stats?.phase("translate");
  if (command.name === "compile") {
    report({ kind: "result", text: program.asp, json: { program: program.asp } });
    return "done";
  }
  if (command.name === "check") return check(program, command, surroundings, warn);

  const { limit, threads, clingoOptions: options } = command;
  const solver = surroundings.solver();
  const settings = { solver, threads, options, ...stats?.ofSearch(), printed: relaying(report) };
  if (command.name === "consequences") return consequences(program, settings, command, surroundings);
  if (program.query || command.reasoning) return answer(program, settings, command, surroundings);
  for await (const finding of program.findings(settings, limit)) {
    report(
      finding.kind === "exhausted" || finding.kind === "bound"
        ? finding
        : { kind: finding.kind, text: formatted(finding.solution, command), cost: finding.solution.cost },
    );
  }
  return "found";
}

/** Sends what scripts print to standard error. If clingo runs again and they print the same, it is not repeated. */
function relaying(report: Surroundings["report"]): (text: string) => void {
  let previous = "";
  return (text) => {
    const lines = text
      .replace(/\n$/, "")
      .split("\n")
      .map((line) => `${line.split("\t").map(printable).join("\t")}\n`);
    if (text !== "" && text !== previous) report({ kind: "note", text: lines.join(""), json: {} });
    previous = text;
  };
}

function refuseWhatNeedsFms(command: Command): void {
  const { name, model, plain, csv, xlsx, part, profile, types, breakdown, differ, emit } = command;
  const [solution, near, start] = [command.solution[0], command.near[0], command.start[0]];
  const options = {
    plain,
    csv,
    xlsx,
    part,
    profile,
    types,
    solution,
    near,
    start,
    breakdown,
    differ,
    emit: emit !== "asp" || command.emitsTypes,
  };
  const refused = ["eval", "verify", "explain", "prove"].includes(name)
    ? `fms ${name}`
    : Object.entries(options)
        .find(([, value]) => value)?.[0]
        .replace(/^/, "--");
  if (refused) {
    reject(`\`${refused}\` is for FMS models, and not for a .${dialectOf(model)} file`, undefined, {
      hint: "`run`, `compile`, `check` and `consequences` take it",
    });
  }
}

const braced = (atoms: readonly string[], { style }: Command): string =>
  wrapped(printable(`{${atoms.join(", ")}}`), style.width).join("\n");

function formatted({ atoms, cost }: AnswerSet, command: Command): string {
  if (command.json || command.jsonl)
    return printable(JSON.stringify({ atoms, cost: cost.length > 0 ? cost : undefined }));
  return `${braced(atoms, command)}\n${cost.length > 0 ? `// Cost: ${cost.join(", ")}\n` : ""}`;
}

async function check(
  program: DialectModel,
  { finite }: Command,
  { report, solver }: Surroundings,
  warn: Warn,
): Promise<Ending> {
  const obstacles = finite ? program.obstaclesToFiniteness() : [];
  await program.checkWithSolver(solver);
  obstacles.forEach(warn);
  if (obstacles.length > 0) return "unproved";
  if (finite) report({ kind: "result", text: "Grounding ends.\n", json: { finite: true } });
  return "done";
}

async function consequences(
  program: DialectModel,
  settings: DialectSettings,
  command: Command,
  { report }: Surroundings,
): Promise<Ending> {
  const found = await program.findConsequences(settings, ["brave", "cautious"]);
  const [possible = [], certain = []] = found?.atoms ?? [];
  const lines = [
    "// Possible: in some solution",
    braced(possible, command),
    "",
    "// Certain: in every solution",
    braced(certain, command),
    "",
  ];
  report({
    kind: "result",
    text: found ? lines.join("\n") : "",
    json: { possible: { atoms: possible }, certain: { atoms: certain } },
  });
  return !found ? "found" : found.isOptimal ? "optimal" : "holds";
}

/** The instances of the query that hold are printed as one solution. */
async function answer(
  program: DialectModel,
  settings: DialectSettings,
  command: Command,
  { report }: Surroundings,
): Promise<Ending> {
  const query =
    program.query ??
    reject(`\`--${command.reasoning}\` needs a query, such as \`p(X)?\``, undefined, {
      hint: "`fms consequences` answers for all atoms",
    });
  const reasoning =
    command.reasoning ??
    reject("this program has a query", query.place, {
      hint: "ask with `--brave` if it holds in some answer set, or with `--cautious` if in all",
    });
  const found = await program.findConsequences(settings, [reasoning]);
  if (!found) return "found";
  const [atoms = []] = found.atoms;
  const holds = atoms.length > 0;
  if (holds) report({ kind: "solution", text: formatted({ atoms, cost: [] }, command), cost: [] });
  report({ kind: "exhausted" });
  report({
    kind: "note",
    text: command.json ? "" : `${printable(query.text)} is ${reasoning}ly ${holds}.\n`,
    json: { holds },
  });
  return holds ? "holds" : "broken";
}
