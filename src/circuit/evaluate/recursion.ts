import { globalsOf } from "../../core/analysis.js";
import type { Program } from "../../core/core.js";
import { memoised } from "../../support/collections.js";

export const recursiveIn = memoised(
  (program: Program) =>
    new Set(globalsOf(program).flatMap(({ recursive, body }) => (recursive && body.kind === "lambda" ? body : []))),
);
