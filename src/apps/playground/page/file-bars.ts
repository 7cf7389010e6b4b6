import { zipSync } from "fflate";
import { stemOf } from "../../../front/data/entry.js";
import { unique } from "../../../support/collections.js";
import { isWorkbook, mayBeTable, type ProjectFile, type TableSettings } from "../project.js";
import type { Desk } from "./desk.js";
import { button, byId, html, replaceKeepingFocus } from "./dom.js";
import { download } from "./download.js";
import { askToRename, takeName } from "./naming.js";
import { dataFileOf, type Store } from "./state.js";
import { keyed, type WorkFile, withDetails, withFile, withoutFile, withRestored } from "./work.js";

const bytesOf = (file: ProjectFile): Uint8Array => ("bytes" in file ? file.bytes : new TextEncoder().encode(file.text));

/** The controls above the two editors. `focusData` moves the keyboard to the data's editor. */
export function showFileBars(store: Store, desk: Desk, focusData: () => void): void {
  showModelBar(store, desk);
  showTabs(store);
  showDataBar(store, desk);
  showRemoved(store, desk);
  const field = byId<HTMLInputElement>("new-file");
  takeName(field, desk, undefined, (name) => {
    const file = keyed({ name, text: "" });
    desk.edit((work) => withFile(work, file));
    store.set({ chosen: file.key });
    field.value = "";
    focusData();
  });
}

function showModelBar(store: Store, desk: Desk): void {
  store.watch(
    ({ work }) => [work.files[0].name],
    ({ work: { files } }) => {
      byId("name").replaceChildren(files[0].name);
      document.title = `${files[0].name} · FMS playground`;
    },
  );
  byId("rename-model").onclick = () => askToRename(desk.work.files[0], desk);
  byId("download-model").onclick = () => download(desk.work.files[0].name, bytesOf(desk.work.files[0]));
  byId("download-all").onclick = () => {
    const { files } = desk.work;
    download(
      `${stemOf(files[0].name)}.zip`,
      zipSync(Object.fromEntries(files.map((file) => [file.name, bytesOf(file)]))),
    );
  };
}

function showTabs(store: Store): void {
  store.watch(
    (state) => [JSON.stringify(state.work.files.map(({ key, name }) => [key, name])), dataFileOf(state)?.key],
    (state) => {
      const tabOf = ({ key, name }: WorkFile): HTMLElement =>
        button({ "aria-pressed": String(key === dataFileOf(state)?.key) }, [name], () => store.set({ chosen: key }));
      replaceKeepingFocus(byId("files"), state.work.files.slice(1).map(tabOf));
    },
  );
}

function showDataBar(store: Store, desk: Desk): void {
  const [fills, firstRow] = [byId<HTMLSelectElement>("fills"), byId<HTMLSelectElement>("first-row")];
  const onFile = (act: (file: WorkFile) => void) => (): void => {
    const file = dataFileOf(store.state);
    if (file) act(file);
  };
  const settle = (file: WorkFile, settings: TableSettings): void =>
    desk.edit((work) => withDetails(work, file.key, settings));
  fills.onchange = onFile((file) => settle(file, { given: fills.value || undefined }));
  firstRow.onchange = onFile((file) =>
    settle(file, { hasHeader: firstRow.value ? firstRow.value === "true" : undefined }),
  );
  byId("rename").onclick = onFile((file) => askToRename(file, desk));
  byId("download").onclick = onFile((file) => download(file.name, bytesOf(file)));
  byId("remove").onclick = onFile((file) => {
    desk.edit((work) => withoutFile(work, file));
    byId("removed-files").querySelector<HTMLElement>(":scope > :last-child")?.focus();
  });

  store.watch(
    (state) => [dataFileOf(state), state.review.givens.join()],
    (state) => {
      const file = dataFileOf(state);
      byId("file-bar").hidden = !file;
      if (!file) return;
      byId("table-settings").hidden = !mayBeTable(file);
      const givens = unique([...state.review.givens, ...(file.given === undefined ? [] : [file.given])]);
      fills.replaceChildren(
        html("option", { value: "" }, [isWorkbook(file) ? "by sheet name" : "by file name"]),
        ...givens.map((given) => html("option", {}, [given])),
      );
      [fills.value, firstRow.value] = [file.given ?? "", String(file.hasHeader ?? "")];
    },
  );
}

function showRemoved(store: Store, desk: Desk): void {
  function restore(file: WorkFile): void {
    desk.edit((work) => withRestored(work, file));
    store.set({ chosen: file.key });
    byId("files").querySelector<HTMLElement>('[aria-pressed="true"]')?.focus();
  }
  byId("discard").onclick = () => {
    if (confirm("Discard the removed files for good?")) desk.edit((work) => ({ ...work, removed: [] }));
  };
  store.watch(
    ({ work }) => [work.removed],
    ({ work: { removed } }) => {
      byId("removed").hidden = removed.length === 0;
      byId("removed-files").replaceChildren(
        ...removed.map((file) => button({}, [`Restore ${file.name}`], () => restore(file))),
      );
    },
  );
}
