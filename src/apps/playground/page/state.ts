import { type Draft, produce } from "immer";
import type { Form, Mark, Picture, Progress, Project, Section } from "../messages.js";

export type View = "solution" | "core" | "graph" | "lifted" | "asp";

export interface Outcome {
  readonly phase: "idle" | "solving" | "explaining" | "found" | "last" | "unsatisfiable" | "stopped" | "failed";
  /** How many solutions have been shown. */
  readonly count: number;
  readonly picture?: Picture;
  /** The conflict, or the errors that ended the run. */
  readonly marks: readonly Mark[];
}

export interface State {
  readonly project: Project;
  /** The index in the project of the file in the data pane. */
  readonly file: number;
  readonly marks: readonly Mark[];
  readonly view: View;
  readonly forms: Readonly<Partial<Record<Form, readonly Section[]>>>;
  readonly outcome: Outcome;
  readonly notice?: string;
}

export const IDLE: Outcome = { phase: "idle", count: 0, marks: [] };
export const isBusy = ({ phase }: Outcome): boolean => phase === "solving" || phase === "explaining";

export class Store {
  private readonly listeners: (() => void)[] = [];
  state: State;

  constructor(project: Project) {
    this.state = { project, file: 1, marks: [], view: "solution", forms: {}, outcome: IDLE };
  }

  update(change: (draft: Draft<State>) => unknown): void {
    this.state = produce(this.state, (draft) => void change(draft));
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

export function outcomeAfter(outcome: Outcome, progress: Progress): Outcome {
  switch (progress.kind) {
    case "improvement":
      return { ...outcome, picture: progress.picture };
    case "solution":
      return {
        ...outcome,
        phase: progress.isLast ? "last" : "found",
        count: outcome.count + 1,
        picture: progress.picture,
      };
    case "exhausted":
      return { ...outcome, phase: "last" };
    case "unsatisfiable":
      return { ...outcome, phase: "explaining" };
    default:
      return { ...IDLE, phase: progress.kind === "conflict" ? "unsatisfiable" : "failed", marks: progress.marks };
  }
}

export function statusOf({ phase, count, picture, marks }: Outcome): string {
  const cost = picture?.cost.length ? `cost ${picture.cost.join(", ")}` : "";
  const solution = cost ? `Optimal solution ${count}, with ${cost}.` : `Solution ${count}.`;
  return {
    idle: "Run the model to see a solution.",
    solving: count === 0 && cost ? `Solving… The best so far has ${cost}.` : "Solving…",
    explaining: "There is no solution. Looking for the reason…",
    found: solution,
    last: `${solution} There is no other.`,
    unsatisfiable: `There is no solution. ${marks.length === 1 ? "This cannot hold:" : "These cannot hold together:"}`,
    stopped: count === 0 && cost ? `Stopped. The best so far has ${cost}.` : "Stopped.",
    failed: "The model cannot be run:",
  }[phase];
}
