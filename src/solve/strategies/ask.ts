import type { Answer, Outcome, Question, Questions } from "../session/question.js";

export type AskReport = { readonly kind: "answer"; readonly answer: Answer } | ({ readonly kind: "outcome" } & Outcome);

/** Asks the questions in turn. It reports the answers to each, and then its outcome. */
export function* ask(questions: readonly Question[], report: (report: AskReport) => void): Questions {
  for (const question of questions) {
    const outcome = yield { ...question, onAnswer: (answer) => report({ kind: "answer", answer }) };
    report({ kind: "outcome", ...outcome });
  }
}
