import { diagnosticsIn } from "../../../support/report/thrown.js";
import type { Progress, Request } from "../messages.js";
import { markOf } from "./project.js";
import { questions } from "./questions.js";
import { Run } from "./run.js";

const tell = (progress: Progress): void => postMessage(progress);
let run: Run | undefined;

addEventListener("message", async ({ data: request }: MessageEvent<Request>) => {
  if (request.kind === "question") return postMessage(Reflect.apply(questions[request.name], undefined, request.args));
  try {
    if (request.kind === "run") run = new Run(request.project, tell);
    await run?.next();
  } catch (thrown) {
    tell({ kind: "failed", marks: diagnosticsIn(thrown).map(markOf) });
  }
});
