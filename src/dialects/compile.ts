import type { Reader } from "../front/syntax/reader.js";
import { reject, type Warn, warning } from "../support/report/diagnostic.js";
import { Problems } from "../support/report/problems.js";
import type { Source } from "../support/report/source.js";
import { didYouMean, quoted } from "../support/report/wording.js";
import { asWritten } from "./atoms.js";
import { forClingo } from "./clingo.js";
import { Constants } from "./constants.js";
import { fromDlv } from "./dlv.js";
import { dialectOf } from "./extensions.js";
import { lowered, type Untyped } from "./lower.js";
import { readDlv } from "./parse-dlv.js";
import { printProgram } from "./print.js";
import type { Input, Program } from "./program.js";
import { queryOf } from "./query.js";
import { atom, derivation, type Literal } from "./rules.js";
import { fromSparc, SPARC_MAXINT } from "./sparc/lower.js";
import { readSparc } from "./sparc/parse.js";
import { questionStatement, questionTest, type Statement, statementsOf } from "./statements.js";
import type { Term } from "./terms.js";
import { fromTyped } from "./typed/lower.js";
import { readTyped } from "./typed/parse.js";

interface FrontEnd {
  readonly read: Reader;
  readonly untyped: (statements: readonly Statement[], constants: Constants, warn: Warn) => Untyped;
  readonly maxint?: number;
}

const DLV: FrontEnd = { read: readDlv, untyped: fromDlv };
const FRONT_ENDS = {
  dlv: DLV,
  dlt: DLV,
  sp: { read: readSparc, untyped: fromSparc, maxint: SPARC_MAXINT },
  tdlv: { read: readTyped, untyped: fromTyped },
};

export function compileDialect(input: Input, warn: Warn): Program {
  const dialect = dialectOf(input.sources[0].file) ?? "dlv";
  if (dialect === "lp") {
    const program = forClingo(input);
    warnOfUnusedOverrides(input, [program.text.replace(/^#const .* \[override\]$/gm, "")], warn);
    return program;
  }
  warnOfUnusedOverrides(input, ["maxint", ...input.sources.map(({ text }) => text), ...input.assumptions], warn);
  const { read, untyped, maxint }: FrontEnd = FRONT_ENDS[dialect];
  const statements = statementsIn(input, read);
  const overrides = new Map(
    Array.from(input.overrides, ([name, text]) => [name, read<Term>({ file: `-D ${name}`, text }, "Term")]),
  );
  const constants = new Constants(statementsOf(statements, "constant"), overrides, maxint);

  const [query, second] = statementsOf(statements, "query").map(queryOf);
  if (second) reject("a program can have only one query", second.place);
  const all = query ? [...statements, questionStatement(query.rule)] : statements;
  const program = untyped(all, constants, warn);
  const { rules, obstaclesToFiniteness } = lowered(program, constants.maxint, query, questionTest(all));
  return {
    text: printProgram(rules, query ? [{ atom: query.head }] : program.shown),
    mayOptimise: rules.some(({ head }) => head[0]?.kind === "tuple"),
    restores: program.rules.some(({ restores }) => restores),
    projects: true,
    query,
    asWritten,
    obstaclesToFiniteness,
  };
}

function warnOfUnusedOverrides({ overrides }: Input, texts: readonly string[], warn: Warn): void {
  if (overrides.size === 0) return;
  const words = new Set(
    [...texts, ...overrides.values()].flatMap((text) => text.match(/(?<![\w'])_*[a-z][\w']*/g) ?? []),
  );
  for (const name of overrides.keys()) {
    if (words.has(name)) continue;
    const message = `the program has no constant ${quoted(name)}, so ${quoted(`-D ${name}`)} has no effect`;
    warn(warning(message, undefined, { hint: didYouMean(name, words) }));
  }
}

function statementsIn({ sources, assumptions }: Input, read: Reader): Statement[] {
  const [files, problems] = [[] as Statement[][], new Problems()];
  for (const source of sources) problems.attempt(() => files.push(read(source, "Program")));
  problems.settle();
  return [...files.flat(), ...assumptions.flatMap((text, i) => assuming({ file: "--assume", text }, i, read))];
}

function assuming(source: Source, serial: number, read: Reader): Statement[] {
  const place = { source, start: 0, end: source.text.length };
  const holds = atom(`_assumed${serial}`, [], place);
  return [
    derivation(holds, read<Literal[]>(source, "Body")),
    { head: [], body: [{ ...holds, negated: true }], place },
  ].map(questionStatement);
}
