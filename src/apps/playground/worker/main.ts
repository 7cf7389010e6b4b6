import { setRemedies } from "../../../support/report/remedies.js";
import type { Request, RunMessage } from "../messages.js";
import { IN_THE_PAGE } from "../remedies.js";
import { questions } from "./questions.js";
import { Run } from "./run.js";

setRemedies(IN_THE_PAGE);

let current: { readonly number: number; readonly run: Run } | undefined;

addEventListener("message", ({ data: request }: MessageEvent<Request>) => {
  if (request.kind === "question") {
    const reply: Promise<unknown> = Reflect.apply(questions[request.name], undefined, request.args);
    // A rejection would not reach the page, whereas an error does.
    reply.then((answer) => postMessage(answer), reportError);
    return;
  }
  if (current?.number !== request.run) {
    current?.run.abandon();
    const run = new Run(request.project, (progress) =>
      postMessage({ run: request.run, progress } satisfies RunMessage),
    );
    current = { number: request.run, run };
  }
  current.run.next(request.seen);
});
