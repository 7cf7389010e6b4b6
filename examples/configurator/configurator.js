// What the page asks of the model. It has no part in drawing, so it runs in Node too.
import { compile, fms } from "fms-lang";

/** The label tells the picks apart in a conflict. */
const picking = (name) => fms`label ${`You picked ${name}.`} (member chosen ${name})`;

/** `files` has the texts of `options.csv`, `needs.csv` and `clashes.csv`. */
export async function configuratorOf(source, files) {
  const model = compile(source, { files });
  const { value } = await compile(`${source} show options.`, { files }).solutions({ limit: 1 }).next();
  return {
    options: value.values.options,

    /** The options that can still be had with these picks, and those that follow from them. */
    async outlook(picks, signal) {
      const { possible, certain } = await model.consequences({ assume: picks.map(picking), signal });
      return { possible: new Set(possible?.chosen), certain: new Set(certain?.chosen) };
    },

    /** The picks and the rules that together rule an option out. */
    async reasons(picks, name, signal) {
      const assume = [...picks.map(picking), fms`member chosen ${name}`];
      const { conflict = [] } = await model.explain({ assume, signal });
      return [...new Set(conflict.flatMap(({ label }) => label ?? []))];
    },
  };
}
