import { requireSetSize } from "../../../core/primitives.js";
import { times } from "../../../support/collections.js";
import { MAX_DATA_DEPTH } from "../../../support/limits.js";
import { exceed, reject } from "../../../support/report/diagnostic.js";
import type { Place, Source } from "../../../support/report/source.js";
import { plural, quoted, shortened } from "../../../support/report/wording.js";
import type { Datum } from "./datum.js";

const TOKEN =
  /\d+\.\d+(?:e[+-]?\d+)?|\d+e[+-]?\d+|0x[\da-f]+|\d+|#?[\p{L}_][\p{L}\p{M}\d_']*|'[^'\n]*'|"(?:\\.|[^"\\\n])*"|\.\.|\[\||\|\]|:-|\S|$/iuy;
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", t: "\t" };

/** Reads the tokens and the terms that MiniZinc's data and ASP's facts have in common. */
export abstract class Scanner {
  /** The names that have been given values so far. */
  readonly assignments = new Map<string, Datum>();
  protected token = "";
  protected start = 0;
  private end = 0;
  private depth = 0;

  /** `blank` is a sticky pattern for spaces and comments. */
  constructor(
    protected readonly source: Source,
    private readonly blank: RegExp,
  ) {
    this.advance();
  }

  /** A term that starts with something other than a number, a string or a round bracket. */
  protected abstract otherTerm(): Datum;

  protected advance(): string {
    const { token, blank, source } = this;
    this.end = this.start + token.length;
    for (this.start = this.end, blank.lastIndex = this.end; blank.test(source.text); ) this.start = blank.lastIndex;
    TOKEN.lastIndex = this.start;
    this.token = TOKEN.exec(source.text)?.[0] ?? "";
    return token;
  }

  protected accept(token: string): boolean {
    return this.token === token && this.advance() === token;
  }

  protected expect(token: string, hint?: string): void {
    if (!this.accept(token)) this.unexpected(quoted(token), hint);
  }

  protected unexpected(wanted: string, hint?: string): never {
    const place = { source: this.source, start: this.start, end: this.start + this.token.length };
    reject(
      `${this.source.file} needs ${wanted} here, but ${this.token ? `has ${quoted(shortened(this.token, 30))}` : "ends"}`,
      place,
      { hint },
    );
  }

  protected placeFrom(start: number): Place {
    return { source: this.source, start, end: this.end };
  }

  protected name(): string {
    return /^[\p{L}_']/u.test(this.token) ? this.advance().replace(/^'(.*)'$/, "$1") : this.unexpected("a name");
  }

  /** Reads terms separated by commas, up to one of the closers, which is not consumed. */
  protected terms(...closers: string[]): Datum[] {
    const items: Datum[] = [];
    while (!closers.includes(this.token)) {
      items.push(this.term());
      if (!closers.includes(this.token)) this.expect(",", `or ${closers.map(quoted).join(" or ")}`);
    }
    return items;
  }

  protected termsThrough(closer: string): Datum[] {
    const items = this.terms(closer);
    this.advance();
    return items;
  }

  /** Reads a term. A range `a..b` is read as a set. */
  protected term(): Datum {
    const { start } = this;
    if (++this.depth > MAX_DATA_DEPTH)
      exceed(`this data is nested more than ${plural(MAX_DATA_DEPTH, "level")} deep`, this.placeFrom(start));
    const first = this.chain(["+", "-"], () => this.product());
    const last = this.accept("..") ? this.chain(["+", "-"], () => this.product()) : undefined;
    this.depth--;
    if (!last) return first;
    const [low, high, place] = [this.number(first), this.number(last), this.placeFrom(start)];
    requireSetSize(high - low + 1, place);
    return {
      kind: "set",
      place,
      items: times(Math.max(0, high - low + 1), (i) => ({ kind: "number", value: low + i, place })),
    };
  }

  private product(): Datum {
    return this.chain(["*"], () => this.atom());
  }

  private chain(operators: readonly string[], operand: () => Datum): Datum {
    const { start } = this;
    let result = operand();
    while (operators.includes(this.token)) {
      const [a, operator, b] = [this.number(result), this.advance(), this.number(operand())];
      result = {
        kind: "number",
        value: operator === "+" ? a + b : operator === "-" ? a - b : a * b,
        place: this.placeFrom(start),
      };
    }
    return result;
  }

  private number(datum: Datum): number {
    return datum.kind === "number"
      ? datum.value
      : reject(`${this.source.file} needs a number here`, datum.place, {
          hint: "a name must get its value above its use",
        });
  }

  private atom(): Datum {
    const { start, token } = this;
    if (token === "-" || token === "+") {
      this.advance();
      const operand = /^[-+]/.test(this.token) ? this.unexpected("a number") : this.atom();
      return { kind: "number", value: (token === "-" ? -1 : 1) * this.number(operand), place: this.placeFrom(start) };
    }
    if (/^\d/.test(token)) return { kind: "number", value: Number(this.advance()), place: this.placeFrom(start) };
    if (/^".+/.test(token)) {
      const value = this.advance()
        .slice(1, -1)
        .replace(/\\(.)/g, (_, escaped: string) => ESCAPES[escaped] ?? escaped);
      return { kind: "string", value, place: this.placeFrom(start) };
    }
    if (!this.accept("(")) return this.otherTerm();
    const items = this.termsThrough(")");
    return items.length === 1 ? (items[0] as Datum) : { kind: "tuple", items, place: this.placeFrom(start) };
  }
}
