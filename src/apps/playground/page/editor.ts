import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { lintKeymap, setDiagnostics } from "@codemirror/lint";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import type { Mark } from "../messages.js";
import { textOf, type WorkFile } from "./work.js";

/** Shows one file at a time. Each has a state of its own, with its undo history and its cursor. */
export class Editor {
  private readonly view: EditorView;
  private readonly extensions: Extension;
  private readonly states = new Map<number, EditorState>();
  private file: WorkFile | undefined;

  constructor(
    parent: HTMLElement,
    label: string,
    edited: (key: number, text: string) => void,
    support: Extension = [],
  ) {
    this.extensions = [
      support,
      lineNumbers(),
      history(),
      bracketMatching(),
      keymap.of([...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"), ...historyKeymap, ...lintKeymap]),
      EditorView.contentAttributes.of({ "aria-label": label }),
      EditorView.updateListener.of(({ docChanged, state }) => {
        if (!docChanged || !this.file) return;
        const text = state.doc.toString();
        if (text !== textOf(this.file)) edited(this.file.key, text);
      }),
    ];
    this.view = new EditorView({ parent });
  }

  show(file: WorkFile): void {
    const [left, text] = [this.file, textOf(file)];
    this.file = file;
    if (left?.key !== file.key) {
      if (left) this.states.set(left.key, this.view.state);
      this.view.setState(this.states.get(file.key) ?? EditorState.create({ doc: text, extensions: this.extensions }));
    }
    const { doc } = this.view.state;
    if (doc.toString() === text) return;
    const changes = { from: 0, to: doc.length, insert: text };
    this.view.dispatch({ changes, selection: { anchor: 0 }, annotations: isolateHistory.of("full") });
  }

  mark(marks: readonly Mark[]): void {
    const { state } = this.view;
    const within = (offset: number): number => Math.min(offset, state.doc.length);
    const diagnostics = marks.flatMap(({ severity, message, place }) =>
      place && place.file === this.file?.name
        ? { severity, message, from: within(place.from), to: within(place.to) }
        : [],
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
