import { MAX_DATA_DEPTH } from "../../../support/limits.js";
import { exceed, ModelError, reject } from "../../../support/report/diagnostic.js";
import type { Place, Source } from "../../../support/report/source.js";
import { plural, quoted, shortened } from "../../../support/report/wording.js";
import type { DatumOf } from "./datum.js";
import { stringAt, stringTokenAt } from "./strings.js";

/** What the tokens of a language look like. */
export interface Lexicon {
  /** A sticky pattern that matches at any character that is not blank, and at the end. It leaves out strings. */
  readonly token: RegExp;
  /** The offset after any spaces and comments that start at this one. */
  afterBlanks(source: Source, offset: number): number;
  /** The level of each infix operator. A higher one binds more tightly. */
  readonly levels: ReadonlyMap<string, number>;
}

export const tokenPattern = (...kinds: readonly RegExp[]): RegExp =>
  new RegExp(kinds.map(({ source }) => source).join("|"), "iuy");

/** The offset after as many matches of a sticky pattern as follow each other from this one. */
export function afterAll(pattern: RegExp, { text }: Source, offset: number): number {
  let end = offset;
  for (pattern.lastIndex = end; pattern.test(text); ) end = pattern.lastIndex;
  return end;
}

export const levelsOf = (loosestFirst: readonly string[]): Map<string, number> =>
  new Map(loosestFirst.flatMap((line, level) => line.split(" ").map((operator) => [operator, level])));

/** Operators of one level, as in `a + b - c`. It is flat, so that a long chain makes no deep tree. */
export interface Chain<Operand> {
  readonly kind: "chain";
  readonly first: Operand;
  readonly links: readonly { readonly operator: string; readonly operand: Operand }[];
  readonly place: Place;
}

type Chained<Tree> = Tree | Chain<Chained<Tree>>;

/** Text that can't be read. The error is raised only if a `given` needs its value. */
export interface Unreadable {
  readonly kind: "unreadable";
  readonly error: ModelError;
  readonly place: Place;
}

export function tooDeep(place: Place): never {
  exceed(`this data is nested more than ${plural(MAX_DATA_DEPTH, "level")} deep`, place);
}

export function unclosedComment(source: Source, start: number, closer: string): never {
  reject("this comment is never closed", { source, start, end: start + 2 }, { hint: `end it with ${quoted(closer)}` });
}

/** A cursor over tokens, with the lists and operators that MiniZinc's data and ASP's facts have in common. */
export abstract class Scanner<Tree> {
  /** It is empty at the end of the file. */
  protected token = "";
  protected start = 0;
  private previousEnd = 0;
  private depth = 0;

  constructor(
    protected readonly source: Source,
    private readonly lexicon: Lexicon,
  ) {
    this.moveTo(0);
  }

  /** An expression without infix operators, except in brackets. */
  protected abstract operand(): Chained<Tree>;

  protected moveTo(offset: number): void {
    const { lexicon, source } = this;
    this.previousEnd = offset;
    this.start = lexicon.afterBlanks(source, offset);
    lexicon.token.lastIndex = this.start;
    this.token = stringTokenAt(source.text, this.start) ?? lexicon.token.exec(source.text)?.[0] ?? "";
  }

  protected advance(): string {
    const { token } = this;
    this.moveTo(this.start + token.length);
    return token;
  }

  protected accept(token: string): boolean {
    return this.token === token && this.advance() === token;
  }

  protected expect(token: string, hint?: string): void {
    if (!this.accept(token)) this.unexpected(quoted(token), hint);
  }

  protected unexpected(wanted: string, hint?: string): never {
    const { source, start, token } = this;
    const found = token ? `has ${quoted(shortened(token, 30))}` : "ends";
    reject(
      `${source.file} needs ${wanted} here, but ${found}`,
      { source, start, end: start + token.length },
      { hint: token === '"' ? "a string must end on the line that it starts on" : hint },
    );
  }

  protected placeFrom(start: number): Place {
    return { source: this.source, start, end: this.previousEnd };
  }

  /** If `parse` fails, this goes back to where it began and returns the error. */
  protected attempt<T>(parse: () => T): T | ModelError {
    const { start, depth } = this;
    try {
      return parse();
    } catch (thrown) {
      if (!(thrown instanceof ModelError)) throw thrown;
      this.moveTo(start);
      this.depth = depth;
      return thrown;
    }
  }

  /** Items that are parted by commas, and may end in one. The closer is not consumed. */
  protected separated<T>(closers: readonly string[], item: () => T): T[] {
    const items: T[] = [];
    while (!closers.includes(this.token)) {
      items.push(item());
      if (!closers.includes(this.token) && !this.accept(","))
        this.unexpected([",", ...closers].map(quoted).join(" or "));
    }
    return items;
  }

  /** The same in round brackets, where `(a)` is `a`, and `(a,)` is a tuple. */
  protected inBrackets<T>(closers: readonly string[], item: () => T): { items: T[]; isTuple: boolean } {
    let hasComma = false;
    const items = this.separated(closers, () => {
      const found = item();
      hasComma ||= this.token === ",";
      return found;
    });
    return { items, isTuple: hasComma || items.length !== 1 };
  }

  /** A number or a string, if one comes next. */
  protected literal(): DatumOf<"number" | "string"> | Unreadable | undefined {
    const { start, token } = this;
    if (!/^(?:\d|".)/s.test(token)) return undefined;
    this.advance();
    const place = this.placeFrom(start);
    return token.startsWith('"') ? stringAt(place) : { kind: "number", value: Number(token), place };
  }

  /** An expression whose operators have at least this level. */
  protected expression(lowest = 0): Chained<Tree> {
    const { start } = this;
    if (++this.depth > MAX_DATA_DEPTH) tooDeep({ source: this.source, start, end: start + this.token.length });
    let first = this.operand();
    for (let level = this.level(); level >= lowest; level = this.level()) {
      const links = [];
      while (this.level() === level) links.push({ operator: this.advance(), operand: this.expression(level + 1) });
      first = { kind: "chain", first, links, place: this.placeFrom(start) };
    }
    this.depth--;
    return first;
  }

  /** What a prefix operator applies to. In both languages it binds more tightly than any infix one. */
  protected prefixed(): Chained<Tree> {
    return this.expression(Number.POSITIVE_INFINITY);
  }

  private level(): number {
    return this.lexicon.levels.get(this.token) ?? -1;
  }
}
