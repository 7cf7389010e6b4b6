import type { Desk } from "./desk.js";
import { notify } from "./notices.js";
import { newWork, textOf, titleOf, type Work, withText } from "./work.js";

/** The model of `fms playground MODEL`, as it is on disk now. */
interface Served {
  readonly name: string;
  readonly path: string;
  readonly text: string;
}

/** On a static host, `model.json` holds `null`. */
export const fetchServed = (): Promise<Served | null> =>
  fetch("model.json")
    .then((response) => (response.ok ? response.json() : null))
    .catch(() => null);

/** The work for the served model, which is made if there is none. */
export function workFor({ name, path, text }: Served, { shelf }: Desk): Work {
  const work = shelf.works().find(({ disk }) => disk?.path === path);
  return work ?? shelf.keep({ ...newWork([{ name, text }]), disk: { path, text } });
}

/** If the open work is the served model, shows what has been saved on disk since it was last read. */
export async function followDisk(desk: Desk): Promise<void> {
  const served = desk.work.disk && (await fetchServed());
  const { disk, files } = desk.work;
  if (!served || disk?.path !== served.path) return;
  if (disk.text !== served.text) showDisk(served, desk);
  else if (textOf(files[0]) !== served.text) {
    const action = { label: "Show the file on disk", act: () => showDisk(served, desk) };
    notify("work", `${served.name} has edits from this page, which are not in the file on disk.`, action);
  }
}

function showDisk({ path, text }: Served, desk: Desk): void {
  const { work } = desk;
  const [model] = work.files;
  const updated = { ...withText(work, model.key, text), disk: { path, text } };
  if (textOf(model) === work.disk?.text || textOf(model) === text) {
    desk.edit(() => updated);
    return;
  }
  // The edits keep their place in the storage, since there may be no room for the copy.
  const edits = desk.shelf.keep({ ...work, disk: undefined });
  desk.edit(() => ({ ...newWork(updated.files), disk: updated.disk }));
  const action = { label: "Show my edits", act: () => desk.open(edits) };
  notify("work", `This is ${titleOf(work)} as it is on disk. Your edits are kept under “My work”.`, action);
}
