import type { Review } from "../messages.js";
import { IDLE, type Outcome } from "./outcome.js";
import type { Work, WorkFile } from "./work.js";

export type View = "solution" | "core" | "graph" | "lifted" | "asp";

export interface State {
  readonly work: Work;
  /** The key of the data file that was chosen last. */
  readonly chosen?: number;
  readonly review: Review;
  readonly view: View;
  readonly outcome: Outcome;
}

export const NO_REVIEW: Review = { marks: [], givens: [] };

/** The file in the data pane. */
export const dataFileOf = ({ work: { files }, chosen }: State): WorkFile | undefined =>
  files.slice(1).find(({ key }) => key === chosen) ?? files[1];

export class Store {
  private readonly listeners: (() => void)[] = [];
  state: State;

  constructor(work: Work) {
    this.state = { work, review: NO_REVIEW, view: "solution", outcome: IDLE };
  }

  set(changes: Partial<State>): void {
    this.state = { ...this.state, ...changes };
    for (const listener of this.listeners) listener();
  }

  /** Calls back now, and whenever one of the parts is no longer the same. */
  watch(partsOf: (state: State) => readonly unknown[], react: (state: State) => void): void {
    let seen = partsOf(this.state);
    this.listeners.push(() => {
      const parts = partsOf(this.state);
      if (parts.every((part, i) => part === seen[i])) return;
      seen = parts;
      react(this.state);
    });
    react(this.state);
  }
}
