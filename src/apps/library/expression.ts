import { formatValue } from "../../core/format.js";
import { at } from "../../support/invariant.js";
import { MAX_INT } from "../../support/limits.js";

/** Text in FMS that `fms` has made. Unlike a string, it counts as code inside another. */
export class Expression {
  /** @internal */
  constructor(private readonly text: string) {}

  toString(): string {
    return this.text;
  }

  toJSON(): string {
    return this.text;
  }
}

/** An array stands for a list, and a `Set` for a set. */
export type Literal = string | number | bigint | boolean | Expression | readonly Literal[] | ReadonlySet<Literal>;

/** A string, a comment, or what a template has to escape. The groups are empty if the string or comment has no end. */
const TOKEN = /"(?:\\.|[^"\\])*("|\\?$)|\/\/.*(\n?)|\/\*[\s\S]*?(\*\/|$)|\\([\\`])/g;

/**
 * An expression in which JavaScript values stand as literals, so that a user's text stays text.
 * @throws {TypeError} for a value that has no literal, or that stands inside a string or a comment, and for a string
 * or a comment that does not end.
 */
export function fms(template: TemplateStringsArray, ...values: readonly Literal[]): Expression {
  if (!Array.isArray(template?.raw))
    throw new TypeError("`fms` is a tag, and stands directly before a template literal");
  const parts = template.raw.map((text, i) => codeOf(text, i < values.length));
  const text = values.reduce<string>(
    (before, value, i) => joined(joined(before, literalOf(value)), at(parts, i + 1)),
    at(parts, 0),
  );
  return new Expression(text);
}

/**
 * The constructor of this name, such as a solution has it: `` fms`colour = ${fms.named("Red")}` ``.
 * @throws {TypeError} if the text is no capitalised name.
 */
fms.named = (name: string): Expression => {
  if (typeof name === "string" && /^\p{Lu}[\p{L}\p{M}\d_']*$/u.test(name)) return new Expression(name);
  throw new TypeError(`${JSON.stringify(name)} is not the name of a constructor`);
};

/** The template is read raw, so that a lambda needs only one backslash. */
function codeOf(raw: string, precedesValue: boolean): string {
  return raw.replace(TOKEN, (token, ...groups: (string | undefined)[]) => {
    const [quote, lineEnd, close, escaped] = groups;
    const isOpen = (quote !== undefined && quote !== '"') || lineEnd === "" || close === "";
    if (isOpen && precedesValue)
      throw new TypeError(
        "a value in `fms` cannot stand inside a string or a comment; a string gets its quotes by itself",
      );
    // Inside another expression, it would go on into that one's values.
    if (isOpen && lineEnd === undefined) throw new TypeError("a string or a comment in `fms` does not end");
    return escaped ?? token.replace(/\\(.)/g, (pair, character) => (character === "`" ? character : pair));
  });
}

/** With a space between, unless a space or a bracket already keeps the tokens apart. */
const joined = (left: string, right: string): string =>
  /(?:^|[\s([{])$/.test(left.slice(-1)) || /^(?:$|[\s)\]},])/.test(right) ? left + right : `${left} ${right}`;

function literalOf(value: unknown): string {
  if (typeof value === "string" || typeof value === "boolean") return formatValue(value);
  if (typeof value === "number" || typeof value === "bigint") {
    const number = Number(value);
    if (Number.isInteger(number) && Math.abs(number) <= MAX_INT) return number < 0 ? `(${number})` : String(number);
    throw new TypeError(`${value} is no Int, which is a whole number from -${MAX_INT} to ${MAX_INT}`);
  }
  if (value instanceof Expression) return /\/\/.*$/.test(String(value)) ? `(${value}\n)` : `(${value})`;
  if (Array.isArray(value)) return `[${Array.from(value, literalOf).join(", ")}]`;
  if (value instanceof Set) return `{${Array.from(value, literalOf).join(", ")}}`;
  const what = value === null || value === undefined ? value : `this ${typeof value}`;
  throw new TypeError(`${what} has no literal in FMS; use a string, a whole number, a boolean, an array or a Set`);
}
