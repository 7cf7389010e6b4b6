import { autocompletion } from "@codemirror/autocomplete";
import { StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { type Extension, StateEffect, StateField } from "@codemirror/state";
import { closeHoverTooltips, EditorView, hoverTooltip, keymap, showTooltip, type Tooltip } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import { FMS_LEXICON } from "../../../front/syntax/tokens.js";
import type { Project } from "../project.js";
import { Adviser } from "./adviser.js";
import { html } from "./dom.js";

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

const typeTooltip = (text: string, pos: number, end?: number): Tooltip => ({
  pos,
  end,
  above: true,
  create: () => ({ dom: html("code", { class: "type" }, [text]) }),
});

const showAtCursor = StateEffect.define<Tooltip | null>();

/** It goes away when the cursor moves, or the editor loses the focus. */
const cursorTooltip = StateField.define<Tooltip | null>({
  create: () => null,
  update(shown, { effects, selection, docChanged }) {
    const asked = effects.find((effect) => effect.is(showAtCursor));
    return asked ? asked.value : selection || docChanged ? null : shown;
  },
  provide: (field) => [
    showTooltip.from(field),
    EditorView.focusChangeEffect.of((_state, isFocused) => (isFocused ? null : showAtCursor.of(null))),
  ],
});

/** Highlighting, types on hover, and completion. F1 shows the type at the cursor. */
export function modelSupport(project: () => Project): Extension {
  const [forKeys, forPointer] = [new Adviser(), new Adviser()];
  const showType = (view: EditorView): boolean => {
    const { doc, selection } = view.state;
    const { head } = selection.main;
    void forKeys.ask("meaning", project(), head).then((meaning) => {
      if (view.state.doc !== doc || view.state.selection.main.head !== head) return;
      const text = meaning?.signature ?? "No name is at the cursor.";
      const effects = [closeHoverTooltips, showAtCursor.of(typeTooltip(text, head)), EditorView.announce.of(text)];
      view.dispatch({ effects, scrollIntoView: true });
    });
    return true;
  };
  return [
    language,
    EditorView.lineWrapping,
    syntaxHighlighting(classHighlighter),
    cursorTooltip,
    keymap.of([{ key: "F1", run: showType }]),
    hoverTooltip(async (_view, offset) => {
      const { start = 0, end, signature } = (await forPointer.ask("meaning", project(), offset)) ?? {};
      return signature ? typeTooltip(signature, start, end) : null;
    }),
    autocompletion({
      override: [
        async (context) => {
          const from = context.matchBefore(WORD)?.from ?? (context.explicit ? context.pos : undefined);
          if (from === undefined) return null;
          const options = (await forKeys.ask("completions", project(), context.pos)) ?? [];
          return { from, options, validFor: /^[\p{L}\p{M}\d_']*$/u };
        },
      ],
      icons: false,
      selectOnOpen: false,
    }),
  ];
}
