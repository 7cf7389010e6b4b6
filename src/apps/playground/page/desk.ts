import { dismiss, notify } from "./notices.js";
import { Shelf, type Trouble } from "./shelf.js";
import type { Store } from "./state.js";
import { titleOf, type Work } from "./work.js";

/** What an entry of the tab's history shows. It outlasts a reload, and counts for more than a link in the address. */
export interface Bookmark {
  readonly id: string;
  readonly example?: string;
}

const TROUBLES: Readonly<Record<Trouble, string>> = {
  full: "Your latest changes are not saved, because the browser's storage is full. Delete older work under “My work”, discard removed files, or download your files before you leave.",
  denied:
    "Your work is not saved, because the browser denies this page storage. Download your files before you leave, or use Share.",
};

/** The work that is open. Every change to it goes through here, and is kept at once. */
export class Desk {
  readonly shelf = new Shelf((trouble) => (trouble ? notify("storage", TROUBLES[trouble]) : dismiss("storage")));
  private hasEdits = false;

  constructor(private readonly store: Store) {
    addEventListener("beforeunload", (event) => {
      if (this.hasEdits && this.shelf.trouble) event.preventDefault();
    });
  }

  get work(): Work {
    return this.store.state.work;
  }

  /** `fragment` is a link that holds just this work. It stays in the address until the work changes. */
  show(work: Work, fragment = ""): void {
    const bookmark: Bookmark = { id: work.id, example: work.example };
    // Browsers limit how often the history may be written.
    if (fragment !== location.hash || JSON.stringify(bookmark) !== JSON.stringify(history.state))
      history.replaceState(bookmark, "", location.pathname + location.search + fragment);
    if (!fragment) dismiss("share");
    this.store.set({ work });
  }

  /** Shows other work, and offers the way back. An unedited example needs none, and leaves the last offer standing. */
  open(work: Work, fragment?: string): void {
    const left = this.work;
    if (work.id === left.id || work.example === undefined) dismiss("work");
    if (work.id !== left.id) dismiss("opening");
    this.show(work, fragment);
    if (work.id !== left.id && left.example === undefined) this.offerReturnTo(left);
  }

  offerReturnTo(left: Work): void {
    const act = (): void => this.open(this.shelf.works().find(({ id }) => id === left.id) ?? this.shelf.keep(left));
    notify("work", `${titleOf(left)} is kept under “My work”.`, { label: "Go back to it", act });
  }

  edit(change: (work: Work) => Work): void {
    this.hasEdits = true;
    this.keep({ ...change(this.work), example: undefined, changed: Date.now() });
  }

  /** For when room has been made. */
  saveAgain(): void {
    for (const work of this.shelf.unsavedWorks()) {
      if (work.id === this.work.id) this.keep(work);
      else this.shelf.keep(work);
    }
  }

  private keep(work: Work): void {
    const kept = this.shelf.keep(work);
    this.show(kept);
    if (kept.id !== work.id)
      notify("work", `Another tab has changed ${titleOf(work)}, so this tab now has a copy. Both are under “My work”.`);
  }
}
