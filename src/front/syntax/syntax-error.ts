import { MAX_SOURCE_LENGTH } from "../../support/limits.js";
import { type Diagnostic, error, ModelError } from "../../support/report/diagnostic.js";
import { type Place, positionOf, type Source, spanning } from "../../support/report/source.js";
import { listed, quoted } from "../../support/report/wording.js";
import { FMS_LEXICON, type Lexicon, type Token, tokensOf } from "./tokens.js";

const CLOSERS = new Map([
  ["(", ")"],
  ["[", "]"],
  ["{", "}"],
]);
const STATEMENT_STARTS = FMS_LEXICON.reserved.slice(0, 6);

/**
 * Ohm gives the offset where matching stopped, and what it expected. The tokens around that offset tell what went
 * wrong.
 */
export function syntaxError(
  source: Source,
  from: number,
  offset: number,
  expectedText: string,
  lexicon: Lexicon,
): ModelError {
  const tokens = tokensOf(source, lexicon).filter(({ start }) => start >= from);
  const before = tokens.filter(({ end }) => end <= offset);
  const found = tokens[before.length];
  const expected = [...expectedText.matchAll(/(?<!not )"((?:\\.|[^"\\])+)"/g)].map(({ 1: text = "" }) => text);
  const last = before.at(-1);
  const place = found ?? (last ? endOf(last) : { source, start: 0, end: 0 });
  const diagnostic =
    brokenToken(tokens.find(({ text }) => text === "/*") ?? found) ??
    unclosedBracket(before, found, expected) ??
    missingStop(before, found, expected) ??
    missingElse(before, found, expected) ??
    unexpected(found, place, expected, lexicon);
  return new ModelError([{ ...diagnostic, isSyntax: true }]);
}

function endOf({ source, end }: Place): Place {
  return { source, start: end, end };
}

function brokenToken(token: Token | undefined): Diagnostic | undefined {
  if (token?.text === "/*") return error("this comment never ends", token, { hint: "close it with `*/`" });
  if (token?.text === '"') return error("this string does not end on its line", token, { hint: 'close it with `"`' });
  if (!token?.text.startsWith('"') || !/\\(?!["\\/bfnrt]|u[\da-f]{4})/i.test(token.text.replaceAll("\\\\", "")))
    return undefined;
  return error("this string has an unknown escape", token, {
    hint: 'strings take the escapes of JSON, such as \\", \\\\, \\n and \\u00e9',
  });
}

function unclosedBracket(before: Token[], found: Token | undefined, expected: string[]): Diagnostic | undefined {
  const open: Token[] = [];
  for (const token of before) {
    if (CLOSERS.has(token.text)) open.push(token);
    else if ([...CLOSERS.values()].includes(token.text)) open.pop();
  }
  const bracket = open.at(-1);
  const closer = bracket && CLOSERS.get(bracket.text);
  if (!closer || !expected.includes(closer) || (found && !/^[.)\]}]$/.test(found.text))) return undefined;
  const where = found
    ? `before the ${quoted(found.text)} at line ${positionOf(found).line}, column ${positionOf(found).column}`
    : "at the end";
  return error(`this ${quoted(bracket.text)} is never closed`, bracket, { hint: `add ${quoted(closer)} ${where}` });
}

function missingStop(before: Token[], found: Token | undefined, expected: string[]): Diagnostic | undefined {
  if (!expected.includes(".")) return undefined;
  // Without the `.`, the head of the next statement parses as further arguments, up to its `:=`, `::` or `:`.
  const lineStart = found ? found.source.text.lastIndexOf("\n", found.start) : 0;
  const startsStatement = found && (/^:[:=]?$/.test(found.text) || STATEMENT_STARTS.includes(found.text));
  const last = startsStatement ? before.findLast(({ end }) => end <= lineStart) : found ? undefined : before.at(-1);
  if (!last || before.some(({ text, start }) => text === "." && start >= last.start)) return undefined;
  return error("this statement does not end", endOf(last), { hint: "every statement ends in `.`" });
}

function missingElse(before: Token[], found: Token | undefined, expected: string[]): Diagnostic | undefined {
  const opening =
    expected.includes("else") && (!found || /^[.,)\]}]$/.test(found.text))
      ? before.findLast(({ text }) => text === "if")
      : undefined;
  return (
    opening &&
    error("this `if` has no `else`", opening, {
      hint: "each branch must give a value; for a constraint that holds only sometimes, write `condition => constraint`",
    })
  );
}

function unexpected(found: Token | undefined, place: Place, expected: string[], { reserved }: Lexicon): Diagnostic {
  const message = found ? `${quoted(found.text)} was not expected here` : "the text ends too early";
  const wantsExpression = expected.includes("if") || expected.includes("ifz");
  // Any operator may follow an operand, so it is more helpful to list only the tokens that would end the construct.
  const afterOperand = expected.includes("&");
  const useful = expected.filter((text) => !afterOperand || /^(?:[.,;)\]}]|\.\.|\|\||then|else|in|of|for)$/.test(text));
  const wanted = wantsExpression ? "an expression" : listed(useful.slice(0, 8).map(quoted), "or");
  const hints = [
    ...(wanted ? [`expected ${wanted}`] : []),
    ...(found && reserved.includes(found.text) ? [`${quoted(found.text)} is a reserved word`] : []),
  ];
  return error(message, place, { hint: hints.join("; ") || undefined });
}

/** The start of the next line that begins a statement, as far as the layout tells. */
export function nextStatement({ text }: Source, offset: number): number | undefined {
  const rest = text.slice(offset);
  const isComment = /^\s*(?:%|--|#)/.test(text.slice(text.lastIndexOf("\n", Math.max(0, offset - 1)) + 1));
  const end = (isComment ? /\n/ : /[.;][ \t]*(?:\/\/.*)?\n|\n(?=[\p{L}!?][^\n=]*?:[:=])/u).exec(rest);
  return end && !rest.startsWith("/*") ? offset + end.index + end[0].length : undefined;
}

/** Rejects decimals, since `3.5` would otherwise parse as the end of one statement and the start of another. */
export function rejectDecimals(source: Source): void {
  const tokens = source.text.length > MAX_SOURCE_LENGTH ? [] : tokensOf(source);
  const decimals = tokens.flatMap((point, i) => {
    const [before, after] = [tokens[i - 1], tokens[i + 1]];
    const isDecimal =
      point.text === "." &&
      before?.end === point.start &&
      after?.start === point.end &&
      /^\d+\.\d+$/.test(`${before.text}.${after.text}`);
    return isDecimal
      ? error(`FMS has only whole numbers, and \`${before.text}.${after.text}\` is none`, spanning(before, after), {
          hint: "count in a smaller unit, such as cents or minutes",
        })
      : [];
  });
  if (decimals.length > 0) throw new ModelError(decimals);
}
