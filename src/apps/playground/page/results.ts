import type { Form, Mark } from "../messages.js";
import { button, byId, html } from "./dom.js";
import { draw } from "./draw.js";
import { type State, type Store, statusOf, type View } from "./state.js";
import type { Adviser } from "./workers.js";

/** Shows a line of a file in its editor. */
export type Reveal = (file: string, line: number) => void;

const VIEWS: Readonly<Record<View, readonly Form[]>> = {
  solution: [],
  core: ["core"],
  graph: ["graph"],
  lifted: ["lifted"],
  asp: ["optimised", "plain"],
};
const TITLES: Partial<Record<Form, string>> = { optimised: "Optimised", plain: "Plain, as in the paper" };

export function markList(marks: readonly Mark[], reveal: Reveal): HTMLElement[] {
  return marks.map(({ severity, message, place }) =>
    html("li", { class: severity }, [
      ...(place
        ? [button({ class: "place" }, [`${place.file}:${place.line}`], () => reveal(place.file, place.line))]
        : []),
      message,
    ]),
  );
}

function linesOf(text: string): HTMLElement[] {
  return text
    .split("\n")
    .map((line) => html("span", { class: line.startsWith("%") ? "line tok-comment" : "line" }, [line]));
}

/** The right side: the solution, or an earlier form of the program. */
export function showResults(store: Store, adviser: Adviser, reveal: Reveal): void {
  for (const view of Object.keys(VIEWS) as View[]) {
    const choice = byId<HTMLInputElement>(`view-${view}`);
    choice.onchange = () => store.update((draft) => Object.assign(draft, { view }));
    store.watch(
      (state) => [state.view],
      (state) => Object.assign(choice, { checked: state.view === view }),
    );
  }

  function formOf({ forms, project }: State, form: Form): HTMLElement {
    const sections = forms[form]?.map(({ text, line }) =>
      line === undefined
        ? html("pre", {}, linesOf(text))
        : button({ class: "rules", title: `Show line ${line}` }, linesOf(text), () => reveal(project[0].name, line)),
    );
    const title = TITLES[form];
    // The prefix keeps the form `graph` apart from the drawing of that name.
    return html("section", { class: `form-${form}` }, [
      ...(title ? [html("h2", {}, [title])] : []),
      ...(sections ?? ["Compiling…"]),
    ]);
  }

  store.watch(
    ({ view, forms, outcome }) => [view, view === "solution" ? outcome : forms],
    (state) => {
      const { view, outcome } = state;
      const solution = (): HTMLElement[] => [
        html("ul", { class: "marks" }, markList(outcome.marks, reveal)),
        ...(outcome.picture?.drawings.map(draw) ?? []),
      ];
      byId("output").replaceChildren(
        ...(view === "solution"
          ? solution()
          : [
              html(
                "div",
                { class: "forms" },
                VIEWS[view].map((form) => formOf(state, form)),
              ),
            ]),
      );
    },
  );
  store.watch(
    ({ outcome, notice, view }) => [outcome, notice, view],
    ({ outcome, notice, view }) =>
      byId("status").replaceChildren(notice ?? (view === "solution" ? statusOf(outcome) : "")),
  );

  // The marks are replaced after each pause in typing, so watching them refreshes the forms then.
  store.watch(
    ({ view, marks }) => [view, marks],
    async ({ view, project }) => {
      for (const form of VIEWS[view]) {
        const sections = await adviser.ask("form", project, form);
        if (store.state.project === project) store.update(({ forms }) => Object.assign(forms, { [form]: sections }));
      }
    },
  );
}
