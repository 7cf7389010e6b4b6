import { printLifted } from "./asp/plain/lift/print.js";
import { type AspText, printAsp } from "./asp/print.js";
import type { AspProgram } from "./asp/program.js";
import {
  printPlannedGraph,
  requirePlainToEnd,
  type TranslateOptions,
  translateOptimised,
  translatePcf,
  translatePlain,
} from "./asp/translate.js";
import { readsUnknowns, recursionsOf } from "./core/analysis.js";
import { isUnknown, type Program } from "./core/core.js";
import { checkKnownValues } from "./core/evaluate/check.js";
import type { Evaluator } from "./core/evaluate/evaluator.js";
import { printCore } from "./core/print.js";
import type { Entry } from "./front/data/entry.js";
import { matchGivens } from "./front/data/givens.js";
import { type Overrides, overridden } from "./front/data/overrides.js";
import { desugar } from "./front/desugar/desugar.js";
import { desugarPcf } from "./front/desugar/pcf.js";
import { pcfPrelude, prelude } from "./front/prelude.js";
import { withForeignSyntaxHints } from "./front/syntax/habits.js";
import { loadModules, type ReadImport } from "./front/syntax/modules.js";
import { parsePcf } from "./front/syntax/parse-pcf.js";
import { type Questions, withQuestions } from "./front/syntax/questions.js";
import { typecheckPcf } from "./front/types/pcf.js";
import { type Typed, typecheck } from "./front/types/typecheck.js";
import { warnOfHiding, warnOfUnused } from "./front/types/usage.js";
import { at } from "./support/invariant.js";
import { reject, type Warn } from "./support/report/diagnostic.js";
import { blamingRecursion } from "./support/report/memory.js";
import type { Source } from "./support/report/source.js";

export interface Input extends Questions {
  readonly model: Source;
  /** Files whose statements count as the model's own. */
  readonly further?: readonly Source[];
  readonly data: readonly Entry[];
  readonly overrides: Overrides;
  /** Whether tables have a header, if the user has said so. */
  readonly hasHeader?: boolean;
  readonly readImport: ReadImport;
}

/** A model with its data, in Core, and an evaluator that has computed its known values. */
export interface Checked {
  readonly typed: Typed;
  readonly program: Program;
  readonly evaluator: Evaluator;
}

export const isPcfFile = ({ file }: Source): boolean => file.toLowerCase().endsWith(".pcf");

/** From text to typed trees. It needs no data. */
export function inferTypes(input: Omit<Input, "data">, warn: Warn): Typed {
  const { typed } = typedWithOverrides(input, warn);
  if (!isPcfFile(input.model)) warnOfUnused(typed, warn);
  return typed;
}

function typedWithOverrides(input: Omit<Input, "data">, warn: Warn): { typed: Typed; cells: readonly Entry[] } {
  const { model, further = [], overrides, assumptions = [], readImport } = input;
  if (isPcfFile(model)) {
    if (assumptions.length > 0) reject("a .pcf file takes no --assume");
    if (input.claim !== undefined) reject("a .pcf file takes no --claim");
    if (input.expression !== undefined) reject("a .pcf file takes no -e");
    if (further.length > 0) reject("a .pcf file takes no further .fms file");
    return { typed: typecheckPcf(parsePcf(model), pcfPrelude()), cells: [] };
  }
  return withForeignSyntaxHints(() => {
    const { main, cells } = overridden(loadModules(model, readImport, warn, further), prelude(), overrides, warn);
    return { typed: typecheck(withQuestions(main, input), prelude(), warn), cells };
  });
}

/** From text to Core. */
export function elaborate(input: Input, warn: Warn): Omit<Checked, "evaluator"> {
  const { typed, cells } = typedWithOverrides(input, warn);
  const { data: entries, overrides, hasHeader } = input;
  const usedByData = new Set<string>();
  const onUse = (name: string): unknown => usedByData.add(name);
  const data = { entries, overridden: new Set(overrides.keys()), overrides: cells, hasHeader, onUse };
  const givens = matchGivens(typed, data, warn);
  const program = isPcfFile(input.model) ? desugarPcf(typed) : desugar(typed, givens);
  warnOfHiding(typed, input.model, input.further ?? [], warn);
  if (input.expression !== undefined) return { typed, program: onlyShown(program) };
  if (program.language === "fms") warnOfUnused(typed, warn, usedByData);
  return { typed, program };
}

/** A program that is only the one value which this one shows, as `result`. */
function onlyShown({ language, shown }: Program): Program {
  const { subject, place } = at(shown, 0);
  if (isUnknown(subject) || readsUnknowns(subject))
    reject("this depends on an unknown, so it has no one value", place, {
      hint: "to see it in a solution, define and `show` it in a further .fms file",
    });
  return { language, unknowns: [], goals: [], shown: [{ name: "result", subject, place }], quantifiers: [] };
}

export function check(input: Input, warn: Warn): Checked {
  const { typed, program } = elaborate(input, warn);
  return { typed, program, evaluator: checkKnownValues(program, warn) };
}

export interface Options extends TranslateOptions {
  /** Take the paper's translation. */
  readonly plain?: boolean;
}

/** The forms that a model has between its text and its rules. */
export const FORMS = {
  core: ({ program }: Checked): string => printCore(program),
  graph: ({ program, evaluator }: Checked): string => printPlannedGraph(program, evaluator),
  lifted: ({ program }: Checked): string => printLifted(program),
} as const;

export function translate(model: Checked, options: Options = {}): AspText {
  try {
    return printAsp(toRules(model, options));
  } catch (thrown) {
    throw blamingRecursion(thrown, recursionsOf(model.program));
  }
}

function toRules({ program, evaluator }: Checked, options: Options): AspProgram {
  const isPcf = program.language === "pcf";
  // Specialisation would compute the whole term, and leave clingo nothing to check the evaluator against.
  if (isPcf && program.unknowns.length === 0 && (options.part?.index ?? 1) === 1)
    return translatePcf(program, evaluator);
  // This runs even for the plain translation, since its analysis finds the overflows that unknowns can cause.
  const optimised = translateOptimised(program, evaluator, options);
  if (!options.plain) return optimised;
  requirePlainToEnd(program, evaluator, optimised);
  return isPcf ? translatePcf(program, evaluator) : translatePlain(program, evaluator, options);
}
