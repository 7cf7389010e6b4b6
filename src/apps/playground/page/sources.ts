import { button, byId } from "./dom.js";
import { Editor, modelSupport } from "./editor.js";
import { markList, type Reveal } from "./results.js";
import type { Store } from "./state.js";
import type { Adviser } from "./workers.js";

const PAUSE_MS = 300;

/** The left side: the model, its data files, and what is wrong with them. */
export function showSources(store: Store, adviser: Adviser): Reveal {
  const edit =
    (index: () => number) =>
    (text: string): void =>
      store.update(({ project }) => Object.assign(project[index()] ?? {}, { text }));
  const notify = (notice: string): void => store.update((draft) => Object.assign(draft, { notice }));
  const model = new Editor(
    byId("model"),
    "Model",
    edit(() => 0),
    modelSupport(adviser, () => store.state.project, notify),
  );
  const data = new Editor(
    byId("data"),
    "Data",
    edit(() => store.state.file),
  );
  const choose = (file: number): void => store.update((draft) => Object.assign(draft, { file }));

  const reveal: Reveal = (name, line) => {
    const index = store.state.project.findIndex((file) => file.name === name);
    if (index > 0) choose(index);
    if (index >= 0) (index === 0 ? model : data).select(line);
  };

  store.watch(
    ({ project, file }) => [project, file],
    ({ project, file }) => {
      model.show(project[0].text);
      data.show(project[file]?.text ?? "");
    },
  );
  store.watch(
    ({ project, file }) => [project.map(({ name }) => name).join("/"), file],
    ({ project, file }) => {
      byId("name").replaceChildren(project[0].name);
      for (const id of ["data", "remove"]) byId(id).hidden = !project[file];
      const hadFocus = byId("files").contains(document.activeElement);
      const tabs = project
        .slice(1)
        .map(({ name }, i) => button({ "aria-pressed": String(i + 1 === file) }, [name], () => choose(i + 1)));
      byId("files").replaceChildren(...tabs);
      if (hadFocus) tabs[file - 1]?.focus();
    },
  );
  store.watch(
    ({ marks, outcome, file }) => [marks, outcome.marks, file],
    ({ project, file, marks, outcome }) => {
      const all = [...marks, ...outcome.marks.filter(({ message }) => !marks.some((mark) => mark.message === message))];
      model.mark(all, project[0].name);
      data.mark(all, project[file]?.name);
      byId("problems").replaceChildren(...markList(marks, reveal));
    },
  );

  let timer: ReturnType<typeof setTimeout> | undefined;
  store.watch(
    ({ project }) => [project],
    ({ project }) => {
      clearTimeout(timer);
      timer = setTimeout(async () => {
        const marks = (await adviser.ask("marks", project)) ?? [];
        if (store.state.project === project) store.update((draft) => Object.assign(draft, { marks }));
      }, PAUSE_MS);
    },
  );

  byId("add").onsubmit = (event) => {
    event.preventDefault();
    const field = byId<HTMLInputElement>("new-file");
    store.update((draft) => {
      const index = draft.project.findIndex(({ name }) => name === field.value);
      draft.file = index > 0 ? index : draft.project.push({ name: field.value, text: "" }) - 1;
    });
    field.value = "";
    data.select(1);
  };
  byId("remove").onclick = () =>
    store.update((draft) => {
      draft.project.splice(draft.file, 1);
      draft.file = 1;
    });
  return reveal;
}
