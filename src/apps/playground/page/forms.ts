import type { Form, Section } from "../messages.js";
import { Adviser, TYPING_PAUSE_MS } from "./adviser.js";
import { button, byId, html } from "./dom.js";
import type { Reveal } from "./mark-list.js";
import type { Store, View } from "./state.js";

const FORMS: Readonly<Record<View, readonly Form[]>> = {
  solution: [],
  core: ["core"],
  graph: ["graph"],
  lifted: ["lifted"],
  asp: ["optimised", "plain"],
};
const TITLES: Partial<Record<Form, string>> = { optimised: "Optimised", plain: "Plain, as in the paper" };
const CRASH: Section = { text: "The compiler's worker has crashed. An edit starts it again." };

const linesOf = (text: string): HTMLElement[] =>
  text.split("\n").map((line) => html("span", { class: line.startsWith("%") ? "line tok-comment" : "line" }, [line]));

/** The views of the program between the model and its rules. */
export function showForms(store: Store, reveal: Reveal): void {
  const adviser = new Adviser();
  const compiled = new Map<Form, readonly Section[]>();
  let rounds = 0;

  function formOf(form: Form): HTMLElement {
    const file = store.state.work.files[0].name;
    const sections = compiled
      .get(form)
      ?.map(({ text, line }) =>
        line === undefined
          ? html("pre", {}, linesOf(text))
          : button({ class: "rules", title: `Show line ${line}` }, linesOf(text), () => reveal({ file, line })),
      );
    const title = TITLES[form];
    // The prefix keeps the form `graph` apart from the drawing of that name.
    return html("section", { class: `form-${form}` }, [
      ...(title ? [html("h2", {}, [title])] : []),
      ...(sections ?? ["Compiling…"]),
    ]);
  }
  const show = (): void => byId("forms").replaceChildren(...FORMS[store.state.view].map(formOf));

  // During edits the last text stays on show, until the new one is ready.
  store.watch(
    ({ view, work }) => [view, work.files[0].key],
    () => {
      compiled.clear();
      show();
    },
  );
  store.watch(
    ({ view, work }) => [view, work.files],
    async ({ view, work }) => {
      const round = ++rounds;
      if (compiled.size > 0) await new Promise((resume) => setTimeout(resume, TYPING_PAUSE_MS));
      for (const form of FORMS[view]) {
        if (round !== rounds) return;
        const sections = await adviser.ask("form", work.files, form);
        if (round !== rounds) return;
        compiled.set(form, sections ?? [CRASH]);
        show();
      }
    },
  );
}
