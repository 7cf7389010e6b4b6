import type { Remedies } from "../../support/report/remedies.js";
import { quoted } from "../../support/report/wording.js";

/** The hints that depend on the program, in terms of the library's own options. */
export const IN_THE_LIBRARY: Partial<Remedies> = {
  supplyGiven: (name) => ({ hint: "pass it in `data`, or in one of the `files`", path: [name] }),
  supplySingleValue: (name) => `pass it in \`data\`, or as the only row under the heading ${quoted(name)}`,
  assignTable: () => "in `files`, name the table after the `given` that it is for",
  useDataFormat: "a name in `files` ends in .json, .csv, .tsv, .xlsx, .dzn, .lp or .asp",
  dropRepeatedData: "keep one of the two",
  addIncludedFile: "remove this line, and pass the other file in `files` too",
  replaceRule: "define it in the model, or list its facts",
  settleHeader: "say which with the option `header`",
  reviseHeader: "the option `header` holds for every table",
  declareHeader: "pass `header: true`",
  declareNoHeader: "pass `header: false`",
  askForMoreSolutions: "the option `limit` sets how many solutions are found",
  saveSolverMemory: "use smaller sets, or less data",
  mendStart: "`check` lists all that it breaks; to change as little as possible, use `near`",
  explainModel: "`explain` says why there is none",
};
