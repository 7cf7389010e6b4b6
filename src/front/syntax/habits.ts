import { type Diagnostic, error, LimitError, ModelError } from "../../support/report/diagnostic.js";
import { remedies } from "../../support/report/remedies.js";
import { type Place, positionOf } from "../../support/report/source.js";

/** Syntax from another language, and what to say about it. The error marks the pattern's first group. */
type Habit = readonly [pattern: RegExp, message: string, hint: string | (() => string)];

/** A foreign comment explains every later error on its line, since the comment's text was read as code. */
const COMMENTS: readonly Habit[] = [
  [/(?:^|\.)\s*(%)/d, "`%` does not start a comment", "comments are `// …` and `/* … */`"],
  [/(?:^|\.)\s*(--)(?:\s|$)/d, "`--` does not start a comment", "comments are `// …` and `/* … */`"],
  [/(?:^|\.)\s*(#)(?:\s|$)/d, "`#` does not start a comment", "comments are `// …` and `/* … */`"],
];

const HABITS: readonly Habit[] = [
  [
    /^\s*(#\w+)/d,
    "FMS has no `#` directives",
    () =>
      `write \`show x.\`, \`import "lib.fms".\`, \`given n : Int := 8.\` or \`minimize e.\`; ${remedies().askForMoreSolutions}`,
  ],
  [/::\s*(constructor)\b/d, "constructors are declared with their type", "write `type Nat = Zero | S Nat.`"],
  [
    /(:-)/d,
    "FMS has no rules with `:-`",
    "a constraint says what must hold, as in `~ (a & b).`, and `name := …` defines",
  ],
  [/(?<![=<>!~:])(===?)(?!>)/d, "equality is written `=`", "write `a = b`; a definition takes `:=`"],
  [/(<>|\/=|\\=|!==)/d, "inequality is written `~=` or `!=`", "write `a ~= b`"],
  [/(=<)/d, "this operator is written `<=`", "write `a <= b`"],
  [/(&&|\/\\)/d, "“and” is written `&`", "write `a & b`"],
  [/\[[^[\]{}|]*(\|)[^|][^[\]{}|]*<-/d, "a comprehension takes `||`", "write [x || x <- xs, x > 0]"],
  [/^\s*show\s*([{[(])/d, "`show` takes names", "define the value first: `pairs := {…}. show pairs.`"],
  [
    /^[^{]*?(\|\|(?![^{]*\}|.*<-)|\\\/)/d,
    "“or” is written `|`",
    "write `a | b`; `||` stands only in a comprehension, as in {x || x <- s}",
  ],
  [/\{[^{}|]*[^|](\|)[^|][^{}|]*<-/d, "a comprehension takes `||`", "write {x || x <- s, x > 0}"],
  [/([“”‘’]|(?<![\p{L}\d_'])'[^']*')/du, "a string stands in plain double quotes", 'write "text"'],
  [
    /^\s*(var|constraint|solve|int|param)\b[^=]*[:;]/d,
    "this is MiniZinc's way to say it",
    "write `x :: element of {1..9}.` for a variable, `given n : Int.` for a parameter, and a constraint by itself",
  ],
  [/(\*\*|\^)/d, "FMS has no operator for powers", "multiply, or write `productBy {1..n} \\_ -> x`"],
];

/** These tokens are valid elsewhere in FMS, so they count only if the error is at the token itself. */
const AT_ERROR: readonly Habit[] = [
  [
    /(\bin)\b/d,
    "membership is written with `member`",
    "write `member s x`; in a comprehension, `x <- s` takes each element",
  ],
  [
    /(;)\s*$/d,
    "a statement ends in `.`",
    "`;` stands only between the arms of a `case` and the definitions of a `let`",
  ],
  [/(?<![.\d{[]\s*)\d+\s*(\.\.)/d, "a range stands in braces", "write {1..n}, or [1..n] for a list"],
  [
    /(->)/d,
    "`->` follows only the parameters of a lambda, or the pattern of an arm",
    "implication is `=>`, and a lambda starts with a backslash: \\x -> …",
  ],
  [/\\[^>]*?(=>|\.)/d, "the parameters of a lambda end in `->`", "write \\x -> …"],
];

/** Runs the action. An error that comes from another language's syntax is replaced by one that says so. */
export function withForeignSyntaxHints<T>(action: () => T): T {
  try {
    return action();
  } catch (thrown) {
    if (!(thrown instanceof ModelError) || thrown instanceof LimitError) throw thrown;
    const explained = thrown.diagnostics.map(
      (diagnostic) => (diagnostic.place && habitAt(diagnostic.place, diagnostic.isSyntax === true)) ?? diagnostic,
    );
    throw new ModelError(
      explained.filter(
        ({ message, place }, i) =>
          !explained
            .slice(0, i)
            .some((earlier) => earlier.message === message && earlier.place?.start === place?.start),
      ),
    );
  }
}

function habitAt({ source, start }: Place, isSyntax: boolean): Diagnostic | undefined {
  const lineStart = start === 0 ? 0 : source.text.lastIndexOf("\n", start - 1) + 1;
  const line = positionOf({ source, start, end: start })
    .lineText.slice(0, 500)
    .replace(/"(?:\\.|[^"\\])*"|\/\/.*|\/\*.*?\*\//g, (text) => " ".repeat(text.length));
  const column = start - lineStart;

  function first(habits: readonly Habit[], fits: (from: number, to: number) => boolean): Diagnostic | undefined {
    for (const [pattern, message, hint] of habits) {
      for (const match of line.matchAll(new RegExp(pattern, `${pattern.flags}g`))) {
        const [from = 0, to = 0] = match.indices?.[1] ?? [];
        const place = { source, start: lineStart + from, end: lineStart + to };
        if (fits(from, to)) return error(message, place, { hint: typeof hint === "string" ? hint : hint() });
      }
    }
    return undefined;
  }
  const comment = first(COMMENTS, (from) => from <= column);
  return comment || !isSyntax
    ? comment
    : (first(HABITS, (from) => from <= column + 1) ?? first(AT_ERROR, (from, to) => from <= column && column < to));
}
