import type { LinearClient } from "../linear/client.js";
import { steersSearch } from "../session/options.js";
import type { Problem, Settings } from "../session/session.js";

/** The relaxation starts once clingo has searched for so many milliseconds in vain. */
const AT_ONCE = 250;

/** Brings in the linear relaxation beside a search that does not end at once. */
export class RelaxationTimer {
  private isWanted: boolean;
  private client: LinearClient | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly problem: Problem,
    private readonly settings: Settings,
  ) {
    this.isWanted = settings.forcing?.relaxation !== false && !problem.mayUseScripts && !steersSearch(settings);
  }

  /** Only the first call counts. */
  start(consult: (client: LinearClient) => void): void {
    const due = async (): Promise<void> => {
      const { LinearClient } = await import("../linear/client.js");
      if (!this.isWanted) return;
      this.client = new LinearClient(this.problem, this.settings);
      consult(this.client);
    };
    if (this.isWanted) this.timer ??= setTimeout(due, this.settings.forcing?.relaxation ? 0 : AT_ONCE);
  }

  dismiss(): void {
    this.isWanted = false;
    clearTimeout(this.timer);
    this.client?.close();
  }
}
