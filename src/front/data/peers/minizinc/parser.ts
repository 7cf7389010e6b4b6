import { at } from "../../../../support/invariant.js";
import { ModelError, reject } from "../../../../support/report/diagnostic.js";
import type { Source } from "../../../../support/report/source.js";
import { plural } from "../../../../support/report/wording.js";
import { afterAll, type Lexicon, levelsOf, Scanner, tokenPattern, unclosedComment } from "../scanner.js";
import type { Assignment, Expr, Generator, WrittenAxis } from "./tree.js";

const NUMBER = /0x[\da-f]+|0o[0-7]+|\d+(?:\.\d+)?(?:e[+-]?\d+)?/iu;
const NAME = /_?\p{L}[\p{L}\p{M}\d_']*|'[^'\n]*'/u;
const SYMBOL = /<?\.\.<?|<->|->|<-|\[\||\|\]|\+\+|<>|[<>=!]=|\/\\|\\\/|\S|$/u;
const STARTS_NAME = /^(?:_?\p{L}|'.)/u;
const BLANK = /\s+|\/\*[\s\S]*?\*\/|%.*/y;

const LEXICON: Lexicon = {
  token: tokenPattern(NUMBER, NAME, SYMBOL),
  afterBlanks(source, offset) {
    const end = afterAll(BLANK, source, offset);
    return source.text.startsWith("/*", end) ? unclosedComment(source, end, "*/") : end;
  },
  levels: levelsOf([
    "<->",
    "-> <-",
    "\\/ xor",
    "/\\",
    "= == != < <= > >=",
    "in subset superset",
    "union diff symdiff intersect",
    ".. ..< <.. <..<",
    "+ -",
    "* / div mod",
    "^",
    "++",
  ]),
};

const CLOSERS = new Map(Object.entries({ "(": ")", "[": "]", "[|": "|]", "{": "}", if: "endif" }));
const ONLY_ASSIGNMENTS = "a data file holds only assignments, such as `n = 8;`";

/** An item of an array literal, as in `7` or `Mon: 7`. A label alone is the head of a column. */
interface Cell {
  readonly labels: readonly Expr[];
  readonly item?: Expr;
}

const itemsIn = (cells: readonly Cell[]): Expr[] => cells.flatMap(({ item }) => item ?? []);
const labelsIn = (cells: readonly Cell[]): Expr[] => cells.flatMap(({ labels }) => labels);

export function parseAssignments(source: Source): Assignment[] {
  return new Parser(source, LEXICON).assignments();
}

class Parser extends Scanner<Expr> {
  assignments(): Assignment[] {
    const assignments: Assignment[] = [];
    while (this.token) {
      if (this.accept(";")) continue;
      const { start } = this;
      const [name, place] = [this.name(ONLY_ASSIGNMENTS), this.placeFrom(start)];
      this.expect("=", ONLY_ASSIGNMENTS);
      const value = this.attempt(() => this.rightHandSide());
      assignments.push({ name, place, value: value instanceof ModelError ? this.skipped(value) : value });
    }
    return assignments;
  }

  protected operand(): Expr {
    const { start, token } = this;
    if (token === "-" || token === "+" || token === "not")
      return { kind: "prefix", operator: this.advance(), operand: this.prefixed(), place: this.placeFrom(start) };
    for (let expr = this.atom(); ; ) {
      if (this.accept("["))
        expr = { kind: "item", array: expr, indexes: this.through("]"), place: this.placeFrom(start) };
      else if (this.accept(".")) {
        const field = /^\d+$/.test(this.token) ? this.advance() : this.name("an assignment ends in `;`");
        expr = { kind: "field", whole: expr, field, place: this.placeFrom(start) };
      } else return expr;
    }
  }

  private rightHandSide(): Expr {
    const value = this.expression();
    if (value.kind === "chain" && at(value.links, 0).operator === "=")
      reject("this assignment runs into the next", value.place, { hint: "end it with `;`, or compare with `==`" });
    if (this.token && this.token !== ";") this.unexpected("`;`");
    return value;
  }

  /**
   * Passes over a value that can't be parsed. If it is not clear where that ends, other assignments could be lost with
   * it, so the error stops the file.
   */
  private skipped(error: ModelError): Expr {
    const { start } = this;
    const open: string[] = [];
    const closers = new Set(CLOSERS.values());
    let isLet = false;
    while (open.length > 0 || (this.token && this.token !== ";")) {
      const token = this.advance();
      const closer = CLOSERS.get(token);
      isLet ||= token === "let";
      if (closer) open.push(closer);
      else if (closers.has(token) && open.pop() !== token) throw error;
      else if (token === "" || token === '"' || (token === "=" && open.length === 0) || (token === ";" && !isLet))
        throw error;
    }
    return { kind: "unreadable", error, place: this.placeFrom(start) };
  }

  private name(hint?: string): string {
    return STARTS_NAME.test(this.token) ? this.advance().replace(/^'(.*)'$/, "$1") : this.unexpected("a name", hint);
  }

  private through(closer: string): Expr[] {
    const items = this.separated([closer], () => this.expression());
    this.advance();
    return items;
  }

  private atom(): Expr {
    const { start, token } = this;
    const literal = this.literal();
    if (literal) return literal;
    if (this.accept("infinity")) return { kind: "number", value: Infinity, place: this.placeFrom(start) };
    if (this.accept("<>")) return { kind: "absent", place: this.placeFrom(start) };
    if (this.accept("_"))
      return this.token === "(" ? this.call("_", start) : { kind: "absent", place: this.placeFrom(start) };
    if (this.accept("(")) return this.bracketed(start);
    if (this.accept("{")) return this.collection("set", "}", start);
    if (this.accept("[")) return this.collection("array", "]", start);
    if (this.accept("[|")) return this.token === "|" ? this.planes(start) : this.matrix(start);
    if (this.accept("if")) return this.conditional(start);
    if (token === "let") this.unexpected("a value", "fms does not evaluate `let`; give each name an assignment");
    const name = STARTS_NAME.test(token) ? this.name() : this.unexpected("a value");
    return this.token === "(" ? this.call(name, start) : { kind: "name", name, place: this.placeFrom(start) };
  }

  /** `f(a, b)`, or `f(i in S)(a)`, which is short for `f([a | i in S])`. */
  private call(name: string, start: number): Expr {
    this.expect("(");
    const generators = this.generatorsAhead() ? this.generators(")") : undefined;
    if (!generators) return { kind: "call", name, items: this.through(")"), place: this.placeFrom(start) };
    this.expect("(");
    const item = this.expression();
    this.expect(")");
    const place = this.placeFrom(start);
    return { kind: "call", name, items: [{ kind: "comprehension", of: "array", item, generators, place }], place };
  }

  /** Whether `i in` or `i, j in` comes next. */
  private generatorsAhead(): boolean {
    const { start } = this;
    while (STARTS_NAME.test(this.token) && this.advance() && this.accept(","));
    const found = this.token === "in";
    this.moveTo(start);
    return found;
  }

  private generators(closer: string): Generator[] {
    const groups = this.separated([closer], () => {
      const names = this.separated(["in"], () => (this.token === "_" ? this.advance() : this.name()));
      if (names.length === 0) this.unexpected("a name");
      this.advance();
      const [source, condition] = [this.expression(), this.accept("where") ? this.expression() : undefined];
      return names.map((name, i) => ({ name, source, condition: i === names.length - 1 ? condition : undefined }));
    });
    if (groups.length === 0) this.unexpected("a name");
    this.advance();
    return groups.flat();
  }

  private conditional(start: number): Expr {
    const branches: [condition: Expr, yes: Expr][] = [];
    do {
      const condition = this.expression();
      this.expect("then");
      branches.push([condition, this.expression()]);
    } while (this.accept("elseif"));
    this.expect("else");
    const last = this.expression();
    this.expect("endif");
    const place = this.placeFrom(start);
    return branches.reduceRight<Expr>((no, [condition, yes]) => ({ kind: "if", condition, yes, no, place }), last);
  }

  private cell(): Cell & { readonly item: Expr } {
    const first = this.expression();
    return this.accept(":") ? { labels: [first], item: this.expression() } : { labels: [], item: first };
  }

  /** A tuple, a record, or an expression in brackets. */
  private bracketed(start: number): Expr {
    const { items: cells, isTuple } = this.inBrackets([")"], () => this.cell());
    this.advance();
    const [items, labels, place] = [itemsIn(cells), labelsIn(cells), this.placeFrom(start)];
    if (labels.length === 0) return isTuple ? { kind: "tuple", items, place } : at(items, 0);
    const fields = labels.flatMap((label) => (label.kind === "name" ? label.name : []));
    if (new Set(fields).size !== items.length) reject("each field of a record needs a name of its own", place);
    return { kind: "record", items, fields, place };
  }

  private collection(of: "set" | "array", closer: string, start: number): Expr {
    const [items, labels]: [Expr[], Expr[]] = [[], []];
    while (!this.accept(closer)) {
      const cell = of === "set" ? { labels: [], item: this.expression() } : this.cell();
      if (items.length === 0 && this.accept("|")) {
        const generators = this.generators(closer);
        const [label] = cell.labels;
        return { kind: "comprehension", of, label, item: cell.item, generators, place: this.placeFrom(start) };
      }
      if (cell.labels.length > 0 && labels.length < items.length)
        reject("an item before this one has no index", at(cell.labels, 0).place);
      items.push(cell.item);
      labels.push(...cell.labels);
      if (this.token !== closer && !this.accept(",")) this.unexpected(`\`,\` or \`${closer}\``);
    }
    const place = this.placeFrom(start);
    return of === "set"
      ? { kind: of, items, place }
      : { kind: of, items, axes: [{ size: items.length, labels }], place };
  }

  /** The cells up to the next bar. */
  private row(): Cell[] {
    return this.separated(["|", "|]"], () => {
      const labels: Expr[] = [];
      do {
        const item = this.expression();
        if (!this.accept(":")) return { labels, item };
        labels.push(item);
      } while (this.token !== "|" && this.token !== "|]");
      return { labels };
    });
  }

  /** `[| 1, 2 | 3, 4 |]`, or with labels, `[| A: B: | X: 1, 2 | Y: 3, 4 |]`. */
  private matrix(start: number): Expr {
    const all = [this.row()];
    while (this.advance() === "|") all.push(this.row());
    const head = itemsIn(at(all, 0)).length === 0 ? labelsIn(all.shift() ?? []) : [];
    const rows = all.filter(({ length }) => length > 0);
    const [stray] = rows.flatMap((row) => [...at(row, 0).labels.slice(1), ...labelsIn(row.slice(1))]);
    if (stray) reject("a row takes one label, at its start", stray.place);
    const labels = rows.flatMap(labelsIn);
    const axes: WrittenAxis[] = [
      { size: rows.length, labels },
      { size: this.commonLength(rows.map(itemsIn), start), labels: head },
    ];
    const place = this.placeFrom(start);
    if (labels.length > 0 && labels.length < rows.length) reject("only some rows of this array have a label", place);
    return { kind: "array", items: rows.flatMap(itemsIn), axes, place };
  }

  /** Three dimensions: `[| | 1, 2 | 3, 4 |, | 5, 6 | 7, 8 | |]`. */
  private planes(start: number): Expr {
    const planes = this.separated(["|]"], () => {
      const rows: Expr[][] = [];
      this.expect("|");
      while (this.token !== "," && this.token !== "|]") {
        rows.push(this.separated(["|"], () => this.expression()));
        this.advance();
      }
      return rows;
    });
    this.advance();
    const [height, place] = [at(planes, 0).length, this.placeFrom(start)];
    if (planes.some(({ length }) => length !== height)) reject("the planes of this array differ in height", place);
    const sizes = [planes.length, height, this.commonLength(planes.flat(), start)];
    return { kind: "array", items: planes.flat(2), axes: sizes.map((size) => ({ size, labels: [] })), place };
  }

  private commonLength(rows: readonly (readonly Expr[])[], start: number): number {
    const width = rows[0]?.length ?? 0;
    const ragged = rows.find(({ length }) => length !== width);
    if (!ragged) return width;
    const place = ragged[0]?.place ?? this.placeFrom(start);
    return reject(`this row has ${plural(ragged.length, "item")}, but the first has ${width}`, place);
  }
}
