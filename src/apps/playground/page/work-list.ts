import { shortened } from "../../../support/report/wording.js";
import type { Desk } from "./desk.js";
import { button, byId, html } from "./dom.js";
import { download } from "./download.js";
import { exampleWork } from "./examples.js";
import type { Unreadable } from "./format.js";
import { dismiss, notify } from "./notices.js";
import { followDisk } from "./served.js";
import type { Foreign } from "./shelf.js";
import { textOf, titleOf, type Work } from "./work.js";

const FOREIGN: Readonly<Record<Unreadable, string>> = {
  newer: "Work from a newer version of the playground",
  damaged: "Damaged work",
};

const timeOf = ({ changed }: Work): string =>
  new Date(changed).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });

/** The dialog “My work”. */
export function offerWorkList(desk: Desk): void {
  const [dialog, list] = [byId<HTMLDialogElement>("works"), byId("work-list")];
  /** They can be brought back for as long as the page is open. */
  const deleted = new Set<Work>();

  function showList(focused?: Work): void {
    const works = [...desk.shelf.works(), ...deleted].sort((a, b) => b.changed - a.changed);
    const rows = [...works.map(rowOf), ...desk.shelf.foreign().map(foreignRow)];
    list.replaceChildren(...(rows.length > 0 ? rows : [html("li", {}, ["Nothing yet. What you edit is kept here."])]));
    rows[works.findIndex(({ id }) => id === focused?.id)]?.querySelector<HTMLElement>(":scope > :last-child")?.focus();
  }

  function rowOf(work: Work): HTMLElement {
    const title = titleOf(work);
    if (deleted.has(work))
      return html("li", {}, [html("span", {}, [`${title} is deleted.`]), button({}, ["Undo"], () => undelete(work))]);
    const [model, ...others] = work.files;
    const details = [timeOf(work), ...(work.disk ? [work.disk.path] : []), ...others.map(({ name }) => name)];
    const summary = [
      html("strong", {}, [title]),
      html("small", {}, [shortened(details.join(" · "), 120)]),
      html("code", {}, [shortened(textOf(model).trimStart().split("\n", 1).join(""), 80)]),
    ];
    return html("li", {}, [
      button({ class: "work", "aria-current": String(work.id === desk.work.id) }, summary, () => {
        dialog.close();
        desk.open(work);
        void followDisk(desk);
      }),
      button({ "aria-label": `Delete ${title}` }, ["Delete"], () => remove(work)),
    ]);
  }

  function remove(work: Work): void {
    deleted.add(work);
    desk.shelf.delete(work.id);
    dismiss("work");
    if (work.id === desk.work.id) desk.show(desk.shelf.works()[0] ?? exampleWork());
    desk.saveAgain();
    showList(work);
  }

  function undelete(work: Work): void {
    deleted.delete(work);
    showList(desk.shelf.keep(work));
  }

  function open(): void {
    showList();
    dialog.showModal();
  }

  byId("my-work").onclick = open;
  if (desk.shelf.foreign().length > 0)
    notify("foreign", "Some stored work cannot be read by this page. It is left as it is.", {
      label: "Show",
      act: open,
    });
}

const foreignRow = ({ id, reason, stored }: Foreign): HTMLElement =>
  html("li", {}, [
    html("span", {}, [FOREIGN[reason]]),
    button({}, ["Download"], () => download(`work-${id}.json`, stored)),
  ]);
