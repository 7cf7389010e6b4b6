import type { Command, Service } from "./command.js";

// The commands and their options, as the parser and the help both see them.

export interface Option {
  readonly short?: string;
  /** How the help writes its value. A switch has none. */
  readonly value?: string;
  /** What a second one does: it `adds` to the first or `overrides` it. Otherwise it is refused. */
  readonly repeat?: "adds" | "overrides";
  /** Its value is code, which may start with `-`. */
  readonly isCode?: boolean;
  /** That code may be a string, so quotes around it are its own. */
  readonly keepsQuotes?: boolean;
  readonly conflicts?: readonly string[];
  readonly summary: string;
}

export const OPTIONS = {
  data: { value: "FILE", repeat: "adds", summary: "Read this data file too" },
  define: { short: "D", value: "NAME=EXPR", repeat: "adds", isCode: true, summary: "Set a given. Overrides files" },
  json: { summary: "Print one JSON object" },
  jsonl: { conflicts: ["json"], summary: "Print each solution as a line of JSON" },
  csv: {
    value: "NAME",
    conflicts: ["json", "jsonl", "all", "solutions"],
    summary: "Print this shown set or function as a table",
  },
  xlsx: {
    value: "FILE",
    conflicts: ["all", "solutions"],
    summary: "Also write the solution as a workbook, with a sheet for each shown value",
  },
  header: { summary: "Take the first row of each table for its header" },
  "no-header": { conflicts: ["header"], summary: "Take it for data, unless it names a record's fields" },
  "time-limit": { value: "SECONDS", repeat: "overrides", summary: "Stop after this many seconds in all" },
  solutions: { short: "n", value: "N", repeat: "overrides", summary: "Print up to this many solutions (default: 1)" },
  all: { conflicts: ["solutions"], summary: "Print every solution" },
  plain: { summary: "Use the paper's translation, without optimisation" },
  emit: { value: "FORM", summary: "The form to print: core, graph, lifted, typescript or asp (the default)" },
  types: { summary: "Print the inferred types" },
  finite: { summary: "Prove that grounding ends" },
  assume: { value: "EXPR", repeat: "adds", isCode: true, summary: "Add this constraint" },
  brave: { summary: "Answer a .dlv program's query: in some answer set?" },
  cautious: { conflicts: ["brave"], summary: "Answer it: in every answer set?" },
  solution: { value: "FILE", repeat: "adds", summary: "Score this plan: JSON, a table or a workbook" },
  breakdown: { summary: "Say where the cost comes from" },
  near: { value: "FILE", repeat: "adds", conflicts: ["part"], summary: "Change as few cells of this plan as possible" },
  start: { value: "FILE", repeat: "adds", conflicts: ["part"], summary: "Begin the search at this plan" },
  differ: { value: "N", conflicts: ["part"], summary: "Keep the solutions at least this many cells apart" },
  relax: { value: "WHICH", summary: "Give up only these: assumptions or labelled" },
  claim: { value: "EXPR", isCode: true, summary: "What should hold in every solution" },
  expression: {
    short: "e",
    value: "EXPR",
    isCode: true,
    keepsQuotes: true,
    conflicts: ["assume", "all", "solutions"],
    summary: "Print just this known value",
  },
  solver: { value: "SOLVER", repeat: "overrides", summary: "wasm (the default), clingo, or the path of a clingo" },
  threads: { value: "N", repeat: "overrides", summary: "Search on this many threads" },
  "clingo-option": {
    value: "OPTION",
    repeat: "adds",
    isCode: true,
    summary: "Pass a search option on: --clingo-option=--seed=7",
  },
  part: { value: "K/N", conflicts: ["plain"], summary: "Search the K-th of N disjoint parts" },
  stats: { summary: "Print the time of each phase, and the ground size" },
  profile: { summary: "Print the ground size of each statement" },
  port: { value: "PORT", repeat: "overrides", summary: "The port on 127.0.0.1 (default: 8367, or else a free one)" },
  help: { short: "h", summary: "Show help" },
  version: { summary: "Show the version number" },
} as const satisfies Record<string, Option>;

export type OptionName = keyof typeof OPTIONS;
export type CommandName = Command["name"] | Service["service"];

interface Usage {
  readonly summary: string;
  readonly operands: string;
  readonly options: readonly OptionName[];
  /** Summaries of the options that mean something else here. */
  readonly reworded?: Readonly<Partial<Record<OptionName, string>>>;
  readonly examples: readonly (readonly [command: string, effect: string])[];
}

function onModel(summary: string, options: readonly OptionName[], ...examples: Usage["examples"]): Usage {
  return {
    summary,
    operands: "MODEL [DATA…]",
    options: [...options, "data", "header", "no-header", "define", "json", "time-limit"],
    examples,
  };
}

export const COMMANDS: Readonly<Record<CommandName, Usage>> = {
  run: onModel(
    "Solve a model",
    [
      "solutions",
      "all",
      "assume",
      "breakdown",
      "near",
      "start",
      "differ",
      "jsonl",
      "csv",
      "xlsx",
      "plain",
      "brave",
      "cautious",
      "solver",
      "threads",
      "clingo-option",
      "part",
      "stats",
      "profile",
    ],
    ["fms run queens.fms -D n=10", "Ten queens"],
    ["fms run map.fms map.json --all --json", "Every solution, as JSON"],
    ["fms run tour.fms --time-limit 30", "The best tour found in 30 seconds"],
    ["fms run roster.fms ill.fms --near old.xlsx", "The fewest changes that suit further constraints"],
  ),
  explain: onModel(
    "Say why there is no solution, and what to give up",
    ["assume", "relax", "solver"],
    ["fms explain map.fms --assume 'colour \"BE\" = Red'", "Why not red?"],
  ),
  consequences: onModel(
    "Say what is possible, and what is certain",
    ["assume", "solver"],
    ["fms consequences sudoku.fms clues.json", "Which cells are forced?"],
  ),
  prove: onModel(
    "Show that a claim holds in every solution, or find a counterexample",
    ["claim", "assume", "plain", "solver", "threads", "clingo-option", "stats", "profile"],
    ["fms prove sort.fms --claim 'mySort xs = sort xs'", "Is it right for every xs?"],
  ),
  compile: onModel(
    "Print a model's ASP program",
    ["emit", "plain", "part", "stats", "profile", "solver"],
    ["fms compile queens.fms | clingo", "Solve with your own clingo"],
  ),
  check: onModel(
    "Report errors and warnings, and solve nothing",
    ["types", "finite", "solution", "breakdown", "plain"],
    ["fms check queens.fms --solution s.json", "Name the constraints that s.json breaks"],
  ),
  eval: onModel(
    "Solve with the evaluator alone, by exhaustive search",
    ["expression", "solutions", "all", "assume", "jsonl", "csv", "xlsx"],
    ["fms eval double.pcf", "The value of a PCF term"],
    ["fms eval model.fms -e 'double 21'", "Try a definition"],
  ),
  verify: onModel(
    "Compare the evaluator with both translations",
    ["solver"],
    ["fms verify queens.fms -D n=4", "Exits 0 if all three agree"],
  ),
  merge: {
    summary: "Join the JSON of `run --part` runs into that of the whole",
    operands: "FILE…",
    options: ["solutions", "all", "json", "time-limit"],
    reworded: {
      solutions: "Print up to this many solutions (default: as the parts were asked)",
      all: "Print every solution that the parts found; with objectives, every optimal one",
      json: "Keep errors and warnings off standard error. The result is JSON anyway",
    },
    examples: [
      ["fms merge part-*.json > whole.json", "The answer of all parts together"],
      ["fms run tour.fms --json --part 2/8 > part-2.json", "How one of those files is made"],
    ],
  },
  playground: { summary: "Edit and solve models in the browser", operands: "[MODEL]", options: ["port"], examples: [] },
  lsp: { summary: "Serve an editor, on standard input and output", operands: "", options: [], examples: [] },
};

export const optionsOf = (name: CommandName): OptionName[] => [...COMMANDS[name].options, "help", "version"];

const OPERANDS: Usage["examples"] = [
  ["MODEL", "A .fms or .pcf file, or a program in a dialect: .dlv, .dlt, .sp, .tdlv or .lp"],
  ["DATA", "JSON, CSV, TSV, .xlsx, .dzn or .lp files; NAME=FILE.csv; - for JSON on standard input; further .fms files"],
  ["FILE", "What `fms run --json --part K/N` printed, for one part or several; - for standard input"],
];

function section(title: string, rows: Usage["examples"]): string[] {
  const width = Math.max(...rows.map(([left]) => left.length));
  const lines = rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`);
  return rows.length > 0 ? [[`${title}:`, ...lines].join("\n")] : [];
}

function optionRow(name: OptionName, reworded?: string): [string, string] {
  const { short, value, summary }: Option = OPTIONS[name];
  return [`${short ? `-${short},` : "   "} --${name}${value ? ` ${value}` : ""}`, reworded ?? summary];
}

/** For one command, or for all. */
export function helpFor(name: CommandName | undefined): string {
  const call = (command: string, { operands }: Usage): string => `fms ${command} ${operands}`.trimEnd();
  if (name) {
    const usage = COMMANDS[name];
    return [
      call(name, usage),
      usage.summary,
      ...section(
        "Arguments",
        usage.operands.includes("…") ? OPERANDS.filter(([word]) => usage.operands.includes(word)) : [],
      ),
      ...section(
        "Options",
        optionsOf(name).map((option) => optionRow(option, usage.reworded?.[option])),
      ),
      ...section("Examples", usage.examples),
    ].join("\n\n");
  }
  const all = Object.entries(COMMANDS);
  return [
    "fms COMMAND MODEL [DATA…] [OPTIONS]",
    "Solves search problems that are written as typed functional programs.",
    ...section(
      "Commands",
      all.map(([command, usage]) => [call(command, usage), usage.summary]),
    ),
    ...section("Options", [optionRow("help"), optionRow("version")]),
    ...section(
      "Examples",
      all.flatMap(([, { examples }]) => examples.slice(0, 1)),
    ),
  ].join("\n\n");
}
