import { once } from "../../../support/collections.js";
import { ModelError } from "../../../support/report/diagnostic.js";
import { reportsOfFailure } from "../../commands/reports.js";
import { answerOf, type Work } from "../answer.js";
import type { Expression } from "../expression.js";
import type { AnyData, Content, OptionsFor, SolveOptions } from "../options.js";
import type { AnyValues, Result } from "../results.js";
import { requireSource, validOptions } from "../validation.js";
import { jobOf, type Request } from "./job.js";
import { Pool } from "./pool.js";

const pool = once(() => new Pool());

/**
 * Compiles and solves in a worker, and gives what `fms run --json` prints. So a mistake in the model or its data is not
 * thrown: it gives the status `error`, with the diagnostics.
 */
export async function solve<Values = AnyValues, Data = AnyData>(
  source: Content | Expression,
  ...[options]: OptionsFor<NoInfer<Data>, SolveOptions<NoInfer<Values>>>
): Promise<Result<Values>> {
  requireSource(source, "the source");
  const given = validOptions<Request & SolveOptions<Values>>("solve", options ?? {});
  let phase = "waiting for a free worker";

  async function work({ report, ...rest }: Work): Promise<void> {
    try {
      pool().submit(jobOf(source, given), {
        ...rest,
        report(each) {
          if (each.kind === "phase") phase = each.name;
          report(each);
        },
      });
    } catch (thrown) {
      if (!(thrown instanceof ModelError)) throw thrown;
      reportsOfFailure(thrown).forEach(report);
    }
  }
  return answerOf(work, given, () => `fms was still ${phase}`);
}
