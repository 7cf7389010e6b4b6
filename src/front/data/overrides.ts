import { castDraft, Immer } from "immer";
import type { Amend } from "../syntax/modules.js";
import { parseExpression } from "../syntax/parse.js";

/** For some `given`s, by name, the text of an FMS expression. */
export type Overrides = ReadonlyMap<string, string>;

/** An override replaces the `given`'s default, so it is checked like a default and may use the model's names. */
export function overriding(overrides: Overrides): Amend {
  if (overrides.size === 0) return (statements) => statements;
  const { produce } = new Immer({ autoFreeze: false });
  return (statements) =>
    produce(statements, (draft) => {
      for (const statement of draft) {
        if (statement.kind !== "given") continue;
        const text = overrides.get(statement.name.text);
        if (text !== undefined)
          statement.value = castDraft(parseExpression({ file: `-D ${statement.name.text}`, text }));
      }
    });
}
