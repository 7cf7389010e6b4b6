import { autocompletion } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { lintKeymap, setDiagnostics } from "@codemirror/lint";
import type { Extension } from "@codemirror/state";
import { EditorView, hoverTooltip, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import { FMS_LEXICON } from "../../../front/syntax/tokens.js";
import type { Mark, Project } from "../messages.js";
import { html } from "./dom.js";
import type { Adviser } from "./workers.js";

const CHOICE = /^(?:(?:element|subset|permutation) of|function (?:from|to)|proposition|predicate|ifz)\b/;
const WORD = /[\p{L}\p{M}\d_']+/u;

const language = StreamLanguage.define<{ inComment: boolean }>({
  languageData: { commentTokens: { line: "//" } },
  startState: () => ({ inComment: false }),
  token(stream, state) {
    if (state.inComment || stream.match("/*")) {
      state.inComment = !stream.match(/^.*?\*\//);
      if (state.inComment) stream.skipToEnd();
      return "comment";
    }
    if (stream.match(/^\/\/.*/)) return "comment";
    if (stream.match(/^"(?:\\.|[^"\\])*"?/)) return "string";
    if (stream.match(/^\d+/)) return "number";
    if (stream.match(CHOICE) || stream.match(/^(?:::|:=|[!?](?!=)|[\\λ])/)) return "keyword";
    if (!stream.match(WORD)) stream.next();
    return FMS_LEXICON.reserved.includes(stream.current())
      ? "keyword"
      : /^\p{Lu}/u.test(stream.current())
        ? "typeName"
        : null;
  },
});

/** Highlighting, types on hover, and completion. F1 shows the type at the cursor. */
export function modelSupport(adviser: Adviser, project: () => Project, notify: (text: string) => void): Extension {
  const showType = ({ state }: EditorView): boolean => {
    void adviser
      .ask("meaning", project(), state.selection.main.head)
      .then((meaning) => notify(meaning?.signature ?? "No name is at the cursor."));
    return true;
  };
  return [
    language,
    EditorView.lineWrapping,
    syntaxHighlighting(classHighlighter),
    keymap.of([{ key: "F1", run: showType }]),
    hoverTooltip(async (_view, offset) => {
      const { start = 0, end, signature } = (await adviser.ask("meaning", project(), offset)) ?? {};
      return signature
        ? { pos: start, end, above: true, create: () => ({ dom: html("code", { class: "type" }, [signature]) }) }
        : null;
    }),
    autocompletion({
      override: [
        async (context) => {
          const from = context.matchBefore(WORD)?.from ?? (context.explicit ? context.pos : undefined);
          if (from === undefined) return null;
          const options = (await adviser.ask("completions", project(), context.pos)) ?? [];
          return { from, options, validFor: /^[\p{L}\p{M}\d_']*$/u };
        },
      ],
      icons: false,
      selectOnOpen: false,
    }),
  ];
}

export class Editor {
  private readonly view: EditorView;

  constructor(parent: HTMLElement, label: string, edited: (text: string) => void, support: Extension = []) {
    this.view = new EditorView({
      parent,
      extensions: [
        support,
        lineNumbers(),
        history(),
        bracketMatching(),
        keymap.of([...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"), ...historyKeymap, ...lintKeymap]),
        EditorView.contentAttributes.of({ "aria-label": label }),
        EditorView.updateListener.of(({ docChanged, state }) => docChanged && edited(state.doc.toString())),
      ],
    });
  }

  show(text: string): void {
    const { doc } = this.view.state;
    if (doc.toString() !== text)
      this.view.dispatch({ changes: { from: 0, to: doc.length, insert: text }, selection: { anchor: 0 } });
  }

  mark(marks: readonly Mark[], file: string | undefined): void {
    const { state } = this.view;
    const within = (offset: number): number => Math.min(offset, state.doc.length);
    const diagnostics = marks.flatMap(({ severity, message, place }) =>
      place && place.file === file ? { severity, message, from: within(place.from), to: within(place.to) } : [],
    );
    this.view.dispatch(setDiagnostics(state, diagnostics));
  }

  select(line: number): void {
    const { doc } = this.view.state;
    const { from, to } = doc.line(Math.min(line, doc.lines));
    this.view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
    this.view.focus();
  }
}
