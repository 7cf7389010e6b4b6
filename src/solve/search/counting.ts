import type { LinearClient } from "../linear/client.js";
import { steersSearch } from "../session/options.js";
import type { Problem, Session, Settings } from "../session/session.js";

/** The relaxation starts once clingo has searched for so many milliseconds in vain. */
const AT_ONCE = 250;

/**
 * Passes on the reports of a search that starts from the given settings. If none comes at once, the linear relaxation
 * tries to prove that there is no answer set. If it does, the search is stopped, and `none` is reported in its place.
 */
export async function* unlessRefuted<Report>(
  problem: Problem,
  settings: Settings,
  open: (settings: Settings) => Session,
  search: (session: Session) => AsyncIterable<readonly Report[]>,
  none: readonly Report[],
): AsyncGenerator<readonly Report[]> {
  const forced = settings.forcing?.relaxation;
  let [isWanted, isRefuted] = [forced !== false && !problem.mayUseScripts && !steersSearch(settings), false];
  let client: LinearClient | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;

  async function consult(): Promise<void> {
    const { LinearClient } = await import("../linear/client.js");
    if (!isWanted) return;
    client = new LinearClient(problem, settings);
    client.order({ kind: "refute" }, ({ kind }) => {
      isRefuted ||= kind === "refuted";
      // Its last news follows at once. A worker that has finished is kept, and is twice as fast for `explain`.
      if (isRefuted && (kind === "done" || kind === "crashed")) session.drop();
    });
  }

  function dismiss(): void {
    isWanted = false;
    clearTimeout(timer);
    client?.close();
  }

  const session = open({
    ...settings,
    grounded() {
      settings.grounded?.();
      if (isWanted) timer ??= setTimeout(consult, forced ? 0 : AT_ONCE);
    },
  });
  try {
    for await (const batch of search(session)) {
      dismiss();
      yield batch;
    }
  } catch (thrown) {
    if (!isRefuted) throw thrown;
    settings.measured?.({ credit: { by: "linear relaxation", isProof: true } });
    yield none;
  } finally {
    dismiss();
    await session.close();
  }
}
