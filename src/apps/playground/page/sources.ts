import { isWorkbook } from "../project.js";
import { Adviser, TYPING_PAUSE_MS } from "./adviser.js";
import type { Desk } from "./desk.js";
import { byId } from "./dom.js";
import { Editor } from "./editor.js";
import { showFileBars } from "./file-bars.js";
import { modelSupport } from "./language.js";
import { isAmong, markList, type Reveal } from "./mark-list.js";
import { underlinedIn } from "./outcome.js";
import { dataFileOf, NO_REVIEW, type Store } from "./state.js";
import { withText } from "./work.js";
import { WorkbookView } from "./workbook-view.js";

/** The left side: the model, its data files, and what is wrong with them. */
export function showSources(store: Store, desk: Desk): Reveal {
  const edit = (key: number, text: string): void => desk.edit((work) => withText(work, key, text));
  const model = new Editor(
    byId("model"),
    "Model",
    edit,
    modelSupport(() => desk.work.files),
  );
  const data = new Editor(byId("data"), "Data", edit);
  const workbook = new WorkbookView(byId("workbook"));
  showFileBars(store, desk, () => data.select(1));

  const reveal: Reveal = (place) => {
    const { files } = desk.work;
    const file = files.find(({ name }) => name === place.file);
    if (!file) return;
    if (file === files[0]) return model.select(place.line);
    store.set({ chosen: file.key });
    if (isWorkbook(file)) void workbook.select(place);
    else data.select(place.line);
  };

  // The marks of other work would be wrong, whereas those from before a key press are nearly right.
  store.watch(
    ({ work }) => [work.files[0].key],
    () => store.set({ review: NO_REVIEW }),
  );
  store.watch(
    (state) => [state.work.files[0], dataFileOf(state)],
    (state) => {
      const file = dataFileOf(state);
      model.show(state.work.files[0]);
      byId("data").hidden = !file || isWorkbook(file);
      byId("workbook").hidden = !file || !isWorkbook(file);
      if (file && isWorkbook(file)) workbook.show(file);
      else if (file) data.show(file);
    },
  );
  store.watch(
    (state) => [state.review, underlinedIn(state.outcome), dataFileOf(state)?.key],
    ({ review: { marks }, outcome }) => {
      const all = [...marks, ...underlinedIn(outcome).filter((mark) => !isAmong(mark, marks))];
      model.mark(all);
      data.mark(all);
      byId("problems").replaceChildren(...markList(marks, reveal));
    },
  );
  keepReviewed(store);
  return reveal;
}

function keepReviewed(store: Store): void {
  const adviser = new Adviser();
  let timer: ReturnType<typeof setTimeout> | undefined;
  store.watch(
    ({ work }) => [work.files],
    ({ work: { files } }) => {
      clearTimeout(timer);
      timer = setTimeout(async () => {
        const review = await adviser.ask("review", files);
        if (store.state.work.files === files) store.set({ review: review ?? NO_REVIEW });
      }, TYPING_PAUSE_MS);
    },
  );
}
