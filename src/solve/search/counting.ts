import type { LinearClient } from "../linear/client.js";
import type { Problem, Session, Settings } from "../session/session.js";
import { RelaxationTimer } from "./relaxation-timer.js";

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
  const timer = new RelaxationTimer(problem, settings);
  let isRefuted = false;

  function consult(client: LinearClient): void {
    client.order({ kind: "refute" }, ({ kind }) => {
      isRefuted ||= kind === "refuted";
      // Its last news follows at once. A worker that has finished is kept, and is twice as fast for `explain`.
      if (isRefuted && (kind === "done" || kind === "crashed")) session.drop();
    });
  }

  const session = open({
    ...settings,
    grounded() {
      settings.grounded?.();
      timer.start(consult);
    },
  });
  try {
    for await (const batch of search(session)) {
      timer.dismiss();
      yield batch;
    }
  } catch (thrown) {
    if (!isRefuted) throw thrown;
    settings.measured?.({ credit: { by: "linear relaxation", isProof: true } });
    yield none;
  } finally {
    timer.dismiss();
    await session.close();
  }
}
