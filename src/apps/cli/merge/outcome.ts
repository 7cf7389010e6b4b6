import { type DiagnosticJson, reject } from "../../../support/report/diagnostic.js";
import { quoted } from "../../../support/report/wording.js";
import type { Label } from "../part-label.js";
import { type Document, HOW_TO_WRITE } from "./documents.js";
import { compareRanks, type Rank, rankOf } from "./ranks.js";

export interface Found {
  readonly text: string;
  readonly rank: Rank;
}

/** What the run of one part found and proved. */
export interface Outcome {
  readonly name: string;
  readonly label: Label;
  readonly solutions: readonly Found[];
  /** No solution of the part ranks below this. There is none if the part is known to have no solution. */
  readonly bound: Rank | undefined;
  /** `solutions` has every solution of the part that attains `bound`. */
  readonly isExhausted: boolean;
  readonly diagnostics: readonly DiagnosticJson[];
}

type Members = Readonly<Record<string, unknown>>;

const isObject = (value: unknown): value is Members =>
  typeof value === "object" && value !== null && !Array.isArray(value);
const isCount = (value: unknown): value is number => Number.isInteger(value) && Number(value) >= 1;
const isNumber = (value: unknown): value is number => Number.isFinite(value);
const isListOf = <Item>(value: unknown, isItem: (item: unknown) => item is Item): value is Item[] =>
  Array.isArray(value) && value.every(isItem);

function isLabel(value: unknown): value is Label {
  if (!isObject(value)) return false;
  const { index, count, limit, version, fingerprint, objectives } = value;
  const isIdentified =
    typeof fingerprint === "string" &&
    Array.isArray(objectives) &&
    objectives.every((direction) => direction === "minimize" || direction === "maximize");
  return (
    isCount(index) &&
    isCount(count) &&
    index <= count &&
    (limit === "all" || isCount(limit)) &&
    typeof version === "string" &&
    (isIdentified || (fingerprint === undefined && objectives === undefined))
  );
}

function isDiagnostic(value: unknown): value is DiagnosticJson {
  return (
    isObject(value) &&
    (value.severity === "error" || value.severity === "warning") &&
    typeof value.message === "string" &&
    [value.hint, value.file].every((text) => text === undefined || typeof text === "string")
  );
}

/** Refuses whatever no run could have printed, since a proof about the whole rests on it. */
export function outcomeOf({ name, json, solutionTexts }: Document): Outcome {
  function damaged(member: string): never {
    reject(`${name} is damaged: its ${quoted(member)} is not as fms writes it`, undefined, {
      hint: "run that part again",
    });
  }
  if (!isObject(json) || (json.status === undefined && json.part === undefined))
    reject(`${name} is not the JSON of a run`, undefined, { hint: HOW_TO_WRITE });
  const { status, exhausted, solutions, part: label, bound = [], diagnostics = [] } = json;
  if (!isListOf(diagnostics, isDiagnostic)) damaged("diagnostics");
  if (status === "error") {
    const cause = diagnostics.find(({ severity }) => severity === "error");
    reject(`the run that wrote ${name} failed${cause ? `: ${cause.message}` : ""}`);
  }
  if (label === undefined) reject(`${name} is not from a run with \`--part\``, undefined, { hint: HOW_TO_WRITE });
  if (!isLabel(label) || (label.fingerprint === undefined && status !== "unknown")) damaged("part");
  if (typeof exhausted !== "boolean") damaged("exhausted");
  if (!isListOf(solutions, isObject) || solutions.length !== solutionTexts.length) damaged("solutions");

  const { objectives = [] } = label;
  const found = solutions.map(({ values, cost = [] }, i): Found => {
    if (!isObject(values)) damaged("values");
    if (!isListOf(cost, isNumber) || cost.length !== objectives.length) damaged("cost");
    return { text: solutionTexts[i] ?? damaged("solutions"), rank: rankOf(cost, objectives) };
  });
  const [first] = found;
  const fitting = first ? ["satisfiable", ...(objectives.length > 0 ? ["optimal"] : [])] : ["unsatisfiable", "unknown"];
  if (!fitting.some((word) => word === status)) damaged("status");
  if (!isListOf(bound, isNumber) || bound.length > objectives.length) damaged("bound");
  if (found.some(({ rank }) => compareRanks(rank, rankOf(bound, objectives)) < 0)) damaged("bound");

  const common = { name, label, solutions: found, diagnostics };
  if (status === "unsatisfiable") return { ...common, bound: undefined, isExhausted: true };
  if (!first || (objectives.length > 0 && status !== "optimal"))
    return { ...common, bound: rankOf(bound, objectives), isExhausted: false };
  if (found.some(({ rank }) => compareRanks(rank, first.rank) !== 0)) damaged("cost");
  return { ...common, bound: first.rank, isExhausted: exhausted };
}
