import { remember } from "../../../../support/collections.js";
import { error, ModelError, reject } from "../../../../support/report/diagnostic.js";
import { remedies } from "../../../../support/report/remedies.js";
import type { Place, Source } from "../../../../support/report/source.js";
import { quoted } from "../../../../support/report/wording.js";
import { isIdentifier, LEXICON } from "./lexicon.js";
import { TermParser } from "./terms.js";
import type { FactFile, Mentions } from "./tree.js";

const CLOSERS = new Map(Object.entries({ "(": ")", "{": "}", "[": "]" }));
const SCRIPT_END = /#end\s*\./g;
const FACTS = "a fact is written like `edge(1,2).`";

/** Directives that add no atom and change no answer. */
const HARMLESS = new Set(["#show", "#defined", "#heuristic", "#project", "#theory", "#hide"]);

/** Directives that add no atom, but rule out or rank answers. */
const RESTRICTING = new Set([":-", ":~", "#minimize", "#minimise", "#maximize", "#maximise", "#edge"]);

/** Directives that bear on the data, and so must not be passed over as part of another statement. */
const STARTERS = new Set(["#const", "#program", "#include", "#external"]);

/** A token, with the number of round brackets that it stands in. */
interface Token {
  readonly text: string;
  readonly depth: number;
}

export function parseFacts(source: Source): FactFile {
  return new Parser(source, LEXICON).file();
}

/** Parses facts and constants. Of any other statement, it only finds the end and the names that it could add to. */
class Parser extends TermParser {
  private readonly names = new Map<string, Mentions>();
  private ignored: Place | undefined;
  private isInBase = true;

  file(): FactFile {
    while (this.token) {
      const { start, token } = this;
      if (this.accept("#const")) this.constant(start);
      else if (this.accept("#program")) this.part();
      else if (this.accept("#include")) this.include(start);
      else if (token === "#script") this.script();
      else if (HARMLESS.has(token)) this.skipStatement();
      else if (RESTRICTING.has(token)) {
        this.skipStatement();
        this.ignored ??= this.placeFrom(start);
      } else {
        const failure = this.attempt(() => this.fact());
        if (failure instanceof ModelError) this.rule(failure);
      }
    }
    return { names: this.names, ignored: this.ignored };
  }

  private mentions(name: string, place: Place): Mentions {
    return remember(this.names, name, () => ({ place, facts: [], constants: [] }));
  }

  private fact(): void {
    const { start } = this;
    const isNegated = this.accept("-");
    if (!isIdentifier(this.token)) this.unexpected("a fact", FACTS);
    const [name, lists, place] = [this.identifier(), this.argumentLists(), this.placeFrom(start)];
    this.expect(".", FACTS);
    const mentions = this.mentions(name, place);
    if (this.isInBase) for (const items of lists) mentions.facts.push({ items, isNegated, place });
    else
      mentions.doubt ??= error(`this fact of ${quoted(name)} holds only if its \`#program\` part is grounded`, place, {
        hint: "put the data under `#program base.`",
      });
  }

  private constant(start: number): void {
    const name = this.identifier();
    this.expect("=");
    const [value, place] = [this.expression(), this.placeFrom(start)];
    this.expect(".");
    const overrides = this.annotation().includes("override");
    this.mentions(name, place).constants.push({ value, overrides, place });
  }

  private part(): void {
    const [name, lists] = [this.identifier(), this.argumentLists()];
    this.expect(".");
    this.isInBase = name === "base" && lists.flat().length === 0;
  }

  /** Another file could add to any name, so none can be read without it. */
  private include(start: number): void {
    const isBuiltIn = this.token === "<";
    this.skipStatement();
    if (!isBuiltIn)
      reject("fms does not follow `#include` in a data file", this.placeFrom(start), {
        hint: remedies().addIncludedFile,
      });
  }

  private script(): void {
    const { source, start, token } = this;
    const place = { source, start, end: start + token.length };
    SCRIPT_END.lastIndex = start;
    if (!SCRIPT_END.test(source.text)) reject("this script is never closed", place, { hint: "end it with `#end.`" });
    this.moveTo(SCRIPT_END.lastIndex);
    this.ignored ??= place;
  }

  /** A statement that is no fact must be a rule, or else `failure` is a mistake in a fact. */
  private rule(failure: ModelError): void {
    const { start } = this;
    const tokens = this.attempt(() => this.skipStatement());
    if (tokens instanceof ModelError) throw this.looksLikeRule() ? tokens : failure;
    if (!tokens.some(({ text, depth }) => depth === 0 && /^(?::-|[{;|:,]|#external|#false)$/.test(text))) throw failure;
    const [place, heads] = [this.placeFrom(start), namesInHead(tokens)];
    if (heads.length === 0) this.ignored ??= place;
    for (const name of heads)
      this.mentions(name, place).doubt ??= error(
        `${quoted(name)} is defined by a rule, and fms reads only facts`,
        place,
        {
          hint: remedies().replaceRule,
        },
      );
  }

  private looksLikeRule(): boolean {
    while (this.token && this.token !== "." && this.token !== ":-") this.advance();
    return this.token === ":-";
  }

  /** Passes over a statement. It checks enough to be sure that no fact is lost in it, as after a missing full stop. */
  private skipStatement(): Token[] {
    const tokens: Token[] = [];
    const open: string[] = [];
    let depth = 0;
    while (open.length > 0 || !this.accept(".")) {
      const [text, previous] = [this.token, tokens.at(-1)?.text ?? ""];
      const [closer, wanted] = [CLOSERS.get(text), open.at(-1) ?? "."];
      const followsTerm = /^[\p{L}\d_)"]/u.test(previous) && previous !== "not";
      const startsAnother = (followsTerm && isIdentifier(text)) || (previous !== "" && STARTERS.has(text));
      if (text === wanted) open.pop();
      else if (closer) open.push(closer);
      else if (/^[.)}\]"]?$/.test(text) || startsAnother) this.unexpected(quoted(wanted));
      depth += text === "(" ? 1 : text === ")" ? -1 : 0;
      tokens.push({ text: this.advance(), depth });
    }
    this.annotation();
    return tokens;
  }

  /** The tokens in square brackets after a statement, as in `[override]` or `[1@2]`. */
  private annotation(): string[] {
    const tokens: string[] = [];
    if (this.accept("["))
      while (!this.accept("]")) tokens.push(this.token && this.token !== "." ? this.advance() : this.unexpected("`]`"));
    return tokens;
  }
}

/**
 * The predicates that a rule can derive. In `{ a : b }` the atom comes before the colon, and in `#sum { 1 : a : b }`
 * after the first.
 */
function namesInHead(tokens: readonly Token[]): string[] {
  const outer = tokens.filter(({ depth }) => depth === 0).map(({ text }) => text);
  const head = outer.includes(":-") ? outer.slice(0, outer.indexOf(":-")) : outer;
  if (head[0] === "&") return [];
  const braced = head.includes("{") ? head.slice(head.indexOf("{") + 1, head.lastIndexOf("}")) : head;
  const colonsBeforeAtom = head.some((text) => /^#(?:count|sum|min|max)$/.test(text)) ? 1 : 0;
  let colons = 0;
  return braced.filter((text) => {
    if (text === ":") colons++;
    else if (text === ";" || text === "|") colons = 0;
    return colons === colonsBeforeAtom && isIdentifier(text) && text !== "not";
  });
}
