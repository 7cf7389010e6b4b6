// The statements of a text, and the names that each binds, judged by the tokens alone. The text need not parse.
import { FMS_LEXICON, type Token, tokensOf } from "../../front/syntax/tokens.js";
import { at } from "../../support/invariant.js";
import { type Place, type Source, spanning } from "../../support/report/source.js";

export interface Sketch {
  readonly place: Place;
  /** Whether it ends in `.`. */
  readonly isFinished: boolean;
  /** The top-level names that it declares. */
  readonly declared: readonly Token[];
  /** The names that it binds for itself: parameters, type variables, and those of `let`, `case` and generators. */
  readonly locals: readonly Token[];
  /** All its names, wherever they are declared. */
  readonly names: readonly Token[];
  /** The tokens of the types that it writes out. */
  readonly inTypes: readonly Token[];
}

const STARTS_STATEMENT = /^(?:(?:given|type|import|show|minimize|maximize)\s|[\p{L}\p{M}\d_' ,()/]+:)/u;
const BINDERS = ["->", "<-", ":=", "::"];

const isName = ({ text }: Token): boolean => /^(?:[\p{L}_]|[!?]$)/u.test(text) && !FMS_LEXICON.reserved.includes(text);
const isCapital = ({ text }: Token): boolean => /^\p{Lu}/u.test(text);
const isVariable = (token: Token): boolean => isName(token) && !isCapital(token) && token.text !== "_";

export function sketchesOf(source: Source): Sketch[] {
  const tokens = tokensOf(source);
  const starts = tokens.flatMap((token, i) => (startsStatement(token, tokens[i - 1]) ? i : []));
  return starts.map((start, i) => sketchOf(tokens.slice(start, starts[i + 1])));
}

/** The statement that an offset is in, or that it continues. */
export function sketchAt(sketches: readonly Sketch[], offset: number): Sketch | undefined {
  const last = sketches.findLast(({ place }) => place.start <= offset);
  return last?.isFinished && offset >= last.place.end ? undefined : last;
}

/** Where the `.` is missing, a declaration in the first column starts the next statement. */
function startsStatement({ source, start }: Token, previous: Token | undefined): boolean {
  if (!previous || previous.text === ".") return true;
  if (source.text[start - 1] !== "\n" || ["let", ";", "||"].includes(previous.text)) return false;
  return STARTS_STATEMENT.test(source.text.slice(start));
}

function sketchOf(tokens: readonly Token[]): Sketch {
  const last = at(tokens, -1);
  const keywords = keywordsIn(tokens);
  const names = tokens.filter((token) => isName(token) && !keywords.includes(token));
  const declared = declaredBy(tokens);
  const inTypes = typeTokensOf(tokens);
  const bound = new Set([...inTypes.filter(isVariable), ...tokens.flatMap((_, i) => boundAt(tokens, i))]);
  const locals = names.filter((name) => bound.has(name) && !declared.includes(name));
  return { place: spanning(at(tokens, 0), last), isFinished: last.text === ".", declared, locals, names, inTypes };
}

/** Words such as `function` and `to` are not reserved, so only their position tells them from names. */
function keywordsIn(tokens: readonly Token[]): Token[] {
  if (at(tokens, 0).text === "type") return tokens.slice(1, 2).filter(({ text }) => text === "alias");
  const colons = tokens.findIndex(({ text }) => text === "::");
  const choice = colons < 0 ? [] : tokens.slice(colons + 1);
  if (choice[0]?.text !== "function") return choice.slice(0, 1);
  const to = choice[1]?.text === "from" ? afterAtom(choice.slice(2)) : undefined;
  return choice.slice(0, 2).concat(to?.text === "to" ? to : []);
}

/** The token after the first word, or after the first pair of brackets. */
function afterAtom(tokens: readonly Token[]): Token | undefined {
  let depth = 0;
  for (const [i, { text }] of tokens.entries()) {
    depth += Number("([{".includes(text)) - Number(")]}".includes(text));
    if (depth <= 0) return tokens[i + 1];
  }
  return undefined;
}

function declaredBy(tokens: readonly Token[]): Token[] {
  const first = at(tokens, 0);
  if (first.text === "given") return tokens.slice(1, 2).filter(isVariable);
  if (first.text === "type") {
    const starts = tokens[1]?.text === "alias" ? ["alias"] : ["type", "=", "|"];
    return tokens.filter((token, i) =>
      isCapital(token) ? starts.includes(tokens[i - 1]?.text ?? "") : isName(token) && tokens[i + 1]?.text === ":",
    );
  }
  const head = patternBefore(
    tokens,
    tokens.findIndex(({ text }) => text === ":=" || text === "::"),
  );
  if (head[0] !== first) return [];
  return isName(first) ? [first].filter(isVariable) : head.filter(isVariable);
}

function typeTokensOf(tokens: readonly Token[]): Token[] {
  const colon = tokens.findIndex(({ text }) => text === ":");
  const start = at(tokens, 0).text === "type" ? 0 : colon;
  if (start < 0 || start > 2) return [];
  const end = tokens.findIndex(({ text }) => text === ":=");
  return tokens.slice(start, end < 0 ? undefined : end);
}

/** The variables of the pattern that the token at this index ends, or starts if it is a `\`. */
function boundAt(tokens: readonly Token[], index: number): Token[] {
  const { text } = at(tokens, index);
  if (BINDERS.includes(text)) return patternBefore(tokens, index).filter(isVariable);
  if (text !== "\\") return [];
  const parameters: Token[] = [];
  for (let i = index + 1; i < tokens.length && isInPattern(at(tokens, i)); i++) parameters.push(at(tokens, i));
  return parameters.filter(isVariable);
}

function patternBefore(tokens: readonly Token[], end: number): readonly Token[] {
  let start = end;
  for (let depth = 0; start > 0; start--) {
    const token = at(tokens, start - 1);
    if (")]".includes(token.text)) depth++;
    if ("([".includes(token.text)) depth--;
    if (!isInPattern(token) || depth < 0 || (depth === 0 && token.text === ",")) break;
  }
  return tokens.slice(start, end);
}

/** The `/` is that of an unknown's `f/2`. */
const isInPattern = (token: Token): boolean =>
  isName(token) || /^(?:[()[\],/-]|\.\.\.|true|false|\d+|".+)$/.test(token.text);
