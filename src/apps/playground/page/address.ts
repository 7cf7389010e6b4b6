import type { Bookmark, Desk } from "./desk.js";
import { byId } from "./dom.js";
import { exampleWork } from "./examples.js";
import type { Unreadable } from "./format.js";
import { fragmentFor, isLink, projectIn } from "./link.js";
import { notify } from "./notices.js";
import { fetchServed, followDisk, workFor } from "./served.js";
import type { Work } from "./work.js";

/** Browsers refuse addresses of more than a megabyte or two. */
const MAX_LINK_LENGTH = 1_000_000;
/** Some programs for mail and chat cut longer links short. */
const SAFE_LINK_LENGTH = 8000;

const BAD_LINKS: Readonly<Record<Unreadable, string>> = {
  damaged: "This link is damaged; perhaps its end is missing.",
  newer: "This link was made by a newer version of the playground, and this one cannot read it.",
};

/** Opens the work that the address stands for, now and whenever the address changes. */
export async function followAddress(desk: Desk): Promise<void> {
  const served = await fetchServed();
  const [ofDisk, [latest]] = [served && workFor(served, desk), desk.shelf.works()];
  const isNewLink = isLink(location.hash) && history.state === null;

  async function open(otherwise: Work): Promise<void> {
    const fragment = isLink(location.hash) ? location.hash : "";
    const found = bookmarked(desk) ?? (fragment ? await linked(fragment, desk) : undefined);
    if (typeof found === "object") desk.open(found, fragment);
    else desk.open(otherwise);
    if (typeof found === "string") notify("work", BAD_LINKS[found]);
    else await followDisk(desk);
  }

  await open(ofDisk ?? latest ?? desk.work);
  if (isNewLink && latest && latest.id !== desk.work.id && location.hash) desk.offerReturnTo(latest);
  addEventListener("popstate", () => open(desk.work));
  byId("share").onclick = () => share(desk);
}

function bookmarked({ shelf }: Desk): Work | undefined {
  const { id, example }: Partial<Bookmark> = history.state ?? {};
  return shelf.works().find((work) => work.id === id) ?? (example === undefined ? undefined : exampleWork(example));
}

async function linked(fragment: string, { shelf }: Desk): Promise<Work | Unreadable> {
  const project = await projectIn(fragment);
  return typeof project === "string" ? project : shelf.workWith(project);
}

async function share(desk: Desk): Promise<void> {
  const { work } = desk;
  const fragment = await fragmentFor(work.files);
  if (desk.work !== work) return share(desk);
  if (fragment.length > MAX_LINK_LENGTH)
    return notify("share", "The model and its data are too large for a link. Use “Download all”, and send that file.");
  desk.show(work, fragment);
  const caution = fragment.length > SAFE_LINK_LENGTH ? " It is long, and some programs may cut it short." : "";
  try {
    await navigator.clipboard.writeText(location.href);
    notify("share", `A link with the model and its data has been copied.${caution}`);
  } catch {
    notify("share", `The page's address now holds the model and its data.${caution}`);
  }
}
