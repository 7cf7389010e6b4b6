import { dialectOf } from "../../dialects/extensions.js";
import { version } from "../../generated/version.js";
import { MAX_DIFFER } from "../../support/limits.js";
import { didYouMean, listed, quoted } from "../../support/report/wording.js";
import { allowedOption } from "../models/solvers.js";
import type { Command, Service } from "./command.js";
import { COMMANDS, type CommandName, helpFor, type OptionName } from "./usage.js";
import { isOn, misuse, Settings, type Words, wordsOf } from "./words.js";

/** The most that clingo takes. */
const MAX_THREADS = 64;
const MAX_PORT = 65_535;
const MAX_PARTS = 10_000;
const FORMS = ["core", "graph", "lifted", "asp", "typescript"] as const;

const isCommand = (word: string | undefined): word is CommandName => Object.hasOwn(COMMANDS, word ?? "");

/** The command, or the text that answers `--help` or `--version`. Every word is used, refused or warned of. */
export function parseArguments(args: readonly string[]): Command | Service | string {
  const words = wordsOf(args);
  const [name, ...operands] = words.operands;
  const asks = (option: OptionName): boolean => words.options.some((written) => written.name === option);
  if (asks("version")) return version;
  if (asks("help") || name === "help" || operands[0] === "help") return helpFor(words.operands.find(isCommand));
  const [first] = words.options;
  if (name === undefined) misuse(`name a command${first ? ` for ${quoted(first.spelling)}` : ""}`);
  if (!isCommand(name)) misuse(`there is no command ${quoted(name)}`, didYouMean(name, Object.keys(COMMANDS)));
  if (name === "lsp") return languageServer(words);
  const settings = new Settings(name, words.options);
  return name === "playground" ? playground(operands, settings) : commandOf(name, operands, settings);
}

/** Whether even a mistake in the arguments is to be reported in JSON. */
export function wantsJson(args: readonly string[]): boolean {
  return args.includes("--json") || wordsOf(args).options.some((option) => option.name === "json" && isOn(option));
}

/** Editors add options of their own, so none is refused. */
function languageServer({ operands, options }: Words): Service {
  const spellings = options.map(({ spelling }) => spelling);
  const rest = spellings.includes("--clientProcessId") ? [] : operands.slice(1);
  const ignored = [...spellings.filter((spelling) => !["--stdio", "--clientProcessId"].includes(spelling)), ...rest];
  return { service: "lsp", warnings: ignored.map((word) => `\`fms lsp\` ignores ${quoted(word)}`) };
}

function playground([model, extra]: readonly string[], settings: Settings): Service {
  if (extra !== undefined) misuse(`the playground takes one model, so ${quoted(extra)} is too much`);
  if (model === "-") misuse("the playground cannot take its model from standard input");
  const port = wholeNumber(settings, "port", 0, MAX_PORT) ?? 0;
  return { service: "playground", model, port, warnings: settings.warnings };
}

function commandOf(name: Command["name"], [model, ...data]: readonly string[], settings: Settings): Command {
  if (model === undefined) misuse(name === "merge" ? "name the files that the parts wrote" : "name a model file");
  const count = wholeNumber(settings, "solutions", 0) ?? 1;
  const [timeLimit, part] = [settings.one("time-limit"), settings.one("part")];
  const emit = oneOf(settings, "emit", FORMS) ?? "asp";
  if (name === "prove" && !settings.has("claim")) misuse("say what to prove, as in `--claim 'x > 0'`");
  if (timeLimit !== undefined && !(Number(timeLimit) > 0))
    misuse(`--time-limit takes a number of seconds above 0, but got ${quoted(timeLimit)}`);
  const definitions = settings.all("define").map(overrideOf);
  const overrides = new Map(definitions);
  return {
    name,
    model,
    data: [...data, ...settings.all("data")],
    overrides,
    hasHeader:
      settings.has("no-header") || settings.one("header") === "false" ? false : settings.has("header") || undefined,
    json: settings.has("json") || name === "merge",
    isJsonImplied: !settings.has("json") && name === "merge",
    jsonl: settings.has("jsonl"),
    csv: settings.one("csv"),
    xlsx: settings.one("xlsx"),
    style: { width: 100, colour: false },
    plain: settings.has("plain"),
    limit: settings.has("all") || count === 0 ? Number.POSITIVE_INFINITY : count,
    isLimitGiven: settings.has("all") || settings.has("solutions"),
    timeLimit: timeLimit === undefined ? undefined : Number(timeLimit),
    emit: emit === "typescript" ? "asp" : emit,
    emitsTypes: emit === "typescript",
    finite: settings.has("finite"),
    reasoning: (["brave", "cautious"] as const).find((way) => settings.has(way)),
    assumptions: settings.all("assume"),
    types: settings.has("types"),
    claim: settings.one("claim"),
    expression: settings.one("expression"),
    solution: settings.all("solution"),
    near: settings.all("near"),
    start: settings.all("start"),
    differ: wholeNumber(settings, "differ", 1, MAX_DIFFER),
    breakdown: settings.has("breakdown"),
    relax: oneOf(settings, "relax", ["assumptions", "labelled"] as const),
    solver: settings.one("solver") ?? "wasm",
    threads: wholeNumber(settings, "threads", 1, MAX_THREADS) ?? 1,
    clingoOptions: settings
      .all("clingo-option")
      .flatMap((options) => options.match(/\S+/g) ?? [])
      .map((option) => allowedOption(option, dialectOf(model) === "lp")),
    part: part === undefined ? undefined : partOf(part),
    stats: settings.has("stats"),
    profile: settings.has("profile"),
    warnings: [
      ...settings.warnings,
      ...definitions
        .filter(([given, text]) => overrides.get(given) !== text)
        .map(([given, text]) => `${quoted(`-D ${given}=${text}`)} is overridden by a later \`-D ${given}\``),
      ...(name === "compile" ? idleInCompile(emit, settings) : []),
      ...(name === "check" && settings.has("breakdown") && !settings.has("solution")
        ? ["--breakdown has no effect here without --solution"]
        : []),
      ...(settings.has("differ") && count === 1 && !settings.has("all")
        ? ["--differ has no effect on one solution; ask for more with -n"]
        : []),
    ],
  };
}

function idleInCompile(emit: string, settings: Settings): string[] {
  const forAsp = (["part", "profile"] as const).filter((option) => emit !== "asp" && settings.has(option));
  const idle = [...forAsp, ...(emit !== "asp" && emit !== "lifted" && settings.has("plain") ? ["plain"] : [])];
  return [
    ...idle.map((option) => `--${option} has no effect with \`--emit ${emit}\``),
    ...(settings.has("solver") && !settings.has("profile") ? ["--solver has no effect here without --profile"] : []),
  ];
}

function oneOf<Word extends string>(settings: Settings, option: OptionName, words: readonly Word[]): Word | undefined {
  const text = settings.one(option);
  if (text === undefined) return undefined;
  return (
    words.find((word) => word === text) ?? misuse(`--${option} takes ${listed(words, "or")}, but got ${quoted(text)}`)
  );
}

function wholeNumber(settings: Settings, option: OptionName, least: number, most?: number): number | undefined {
  const text = settings.one(option);
  if (text === undefined) return undefined;
  const number = Number(text);
  if (Number.isInteger(number) && number >= least && number <= (most ?? number)) return number;
  const range = most === undefined ? "" : ` from ${least} to ${most}`;
  return misuse(
    `${option === "solutions" ? "-n" : `--${option}`} takes a whole number${range}, but got ${quoted(text)}`,
  );
}

function overrideOf(text: string): [string, string] {
  const [, name, expression] = /^\s*([^=\s]+)\s*=(.+)$/s.exec(text) ?? [];
  return name && expression
    ? [name, expression]
    : misuse(`-D takes NAME=EXPRESSION, as in -D n=8, but got ${JSON.stringify(text)}`);
}

function partOf(text: string): Command["part"] {
  const [, index = 0, count = 0] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).map(Number);
  return index >= 1 && index <= count && count <= MAX_PARTS
    ? { index, count }
    : misuse(`--part takes K/N with 1 <= K <= N <= ${MAX_PARTS}, as in --part 2/8, but got ${quoted(text)}`);
}
