import { setTimeout as sleep } from "node:timers/promises";

/** Without anything to tell, the relaxation does not stop clingo, which then has to go on. */
const PATIENCE_MS = 1500;

const isLastReport = (line) => JSON.parse(line).report?.atoms?.length > 0;

/** Clingo seems to search on for the consequences, so that the linear relaxation ends first on a small program too. */
export const overtaken = (solver) => ({
  run: (...args) => solver.run(...args),
  converse(opening, options, signal) {
    const conversation = solver.converse(opening, options, signal);
    async function* held(events) {
      try {
        for (;;) {
          const { done, value } = await events.next();
          if (done) return value;
          const last = opening.task.input.backbone ? -1 : value.findIndex(isLastReport);
          if (last < 0) yield value;
          else {
            yield value.slice(0, last);
            await sleep(PATIENCE_MS, undefined, { signal });
            yield value.slice(last);
          }
        }
      } finally {
        await events.return();
      }
    }
    return Object.create(conversation, { events: { value: held(conversation.events) } });
  },
});
