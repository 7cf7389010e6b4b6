import type { Remedies } from "../../support/report/remedies.js";
import { quoted } from "../../support/report/wording.js";

/** The hints that depend on the program, in terms of the page's own controls. */
export const IN_THE_PAGE: Partial<Remedies> = {
  supplyGiven: (name) => ({
    hint: `open or add a data file that has ${quoted(name)}, choose ${quoted(name)} under “Fills” for a table, or give it a default with \`:=\``,
  }),
  supplySingleValue: (name) => `give it in a .json file, or as the only row under the heading ${quoted(name)}`,
  assignTable: () => "say which it is for under “Fills”",
  useDataFormat:
    "if it is a table, say what it is for under “Fills”; other data goes in a .json, .dzn, .lp or .asp file",
  dropRepeatedData: "keep one of the two",
  addIncludedFile: "remove this line, and open the other file too",
  replaceRule: "define it in the model, or list its facts",
  settleHeader: "say which under “First row”",
  reviseHeader: "if it is data, say so under “First row”",
  declareHeader: "say so under “First row”",
  declareNoHeader: "choose “is data” under “First row”",
  askForMoreSolutions: "“Next solution” shows another solution",
  avoidWorkbook: "show smaller values, or download CSV or JSON",
  saveSolverMemory: "use smaller sets, or less data",
};
