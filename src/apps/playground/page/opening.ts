import { isWorkbookFile } from "../../../front/data/workbook/workbook.js";
import { MAX_FILE_BYTES } from "../../../support/limits.js";
import { listed } from "../../../support/report/wording.js";
import { importedBy, isModelName, type ProjectFile, sourceOf } from "../project.js";
import type { Desk } from "./desk.js";
import { byId } from "./dom.js";
import { dismiss, notify } from "./notices.js";
import type { Store } from "./state.js";
import { keyed, textOf, withFile } from "./work.js";

/** New, Open, and files that are dropped anywhere on the page. */
export function offerOpening(store: Store, desk: Desk): void {
  byId("new").onclick = () => desk.open(desk.shelf.workWith([{ name: "model.fms", text: "" }]));

  const picker = byId<HTMLInputElement>("picker");
  byId("open").onclick = () => picker.click();
  picker.onchange = () => {
    void open([...(picker.files ?? [])], store, desk);
    // Otherwise the same file could not be picked again.
    picker.value = "";
  };

  for (const type of ["dragover", "dragleave", "drop"] as const) {
    const listener = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      // The editor would insert the file's text, read as UTF-8.
      event.stopPropagation();
      document.body.classList.toggle("dropping", type === "dragover");
      if (type === "drop") void open([...event.dataTransfer.files], store, desk);
    };
    addEventListener(type, listener, { capture: true });
  }
}

async function open(picked: readonly File[], store: Store, desk: Desk): Promise<void> {
  const results = await Promise.all(picked.map(read));
  const files = results.filter((result) => typeof result !== "string");
  const model = newModelAmong(files, desk.work.files);
  dismiss("opening");
  if (model) desk.open(desk.shelf.workWith([model, ...files.filter((file) => file !== model)]));
  else if (files.length > 0) add(files, store, desk);
  const problems = results.filter((result) => typeof result === "string");
  if (problems.length > 0) notify("opening", problems.join(" "));
}

/** The file, or else why it cannot be read. */
async function read(file: File): Promise<ProjectFile | string> {
  const { name, size } = file;
  if (size > MAX_FILE_BYTES) return `${name} is too large to open.`;
  const buffer = await file.arrayBuffer().catch(() => undefined);
  if (!buffer) return `${name} cannot be read. If it is a folder, open the files in it.`;
  const bytes = new Uint8Array(buffer);
  if (isWorkbookFile(name)) return { name, bytes };
  // Text takes less room in storage and in links, so it stands in wherever it gives the same bytes back.
  const { text } = sourceOf({ name, bytes });
  const encoded = new TextEncoder().encode(text);
  const isSame = encoded.length === bytes.length && encoded.every((byte, i) => byte === bytes[i]);
  return isSame ? { name, text } : { name, bytes };
}

/** A model starts a work of its own, unless it is imported, or is a new version of an open file. */
function newModelAmong(files: readonly ProjectFile[], present: readonly ProjectFile[]): ProjectFile | undefined {
  const importsIn = (importers: readonly ProjectFile[]): (ProjectFile | undefined)[] =>
    importers
      .filter(({ name }) => isModelName(name))
      .flatMap((file) => [...textOf(file).matchAll(/^\s*import\s*"([^"]*)"/gm)])
      .map(([, path = ""]) => importedBy(path, files));
  const imported = importsIn([...files, ...present]);
  return files.find(
    (file) => isModelName(file.name) && !imported.includes(file) && !present.some(({ name }) => name === file.name),
  );
}

function add(files: readonly ProjectFile[], store: Store, desk: Desk): void {
  const namesake = (file: ProjectFile): ProjectFile | undefined =>
    desk.work.files.find(({ name }) => name === file.name);
  const replaced = files.filter(namesake).map(({ name }) => name);
  const added = files.map((file) =>
    keyed({ ...file, given: namesake(file)?.given, hasHeader: namesake(file)?.hasHeader }),
  );
  desk.edit((work) => added.reduce(withFile, work));
  store.set({ chosen: added.at(-1)?.key });
  const note = replaced.length > 0 ? ` The earlier ${listed(replaced)} can be restored under “Removed”.` : "";
  notify("opening", `Opened ${listed(files.map(({ name }) => name))}.${note}`);
}
