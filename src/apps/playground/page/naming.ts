import { isWorkbookFile } from "../../../front/data/workbook/workbook.js";
import { defined } from "../../../support/invariant.js";
import { isModelName, isWorkbook } from "../project.js";
import type { Desk } from "./desk.js";
import { byId } from "./dom.js";
import { type Work, type WorkFile, withDetails } from "./work.js";

/** Why a file, or a new one, cannot have this name. It is empty if it can. */
function objectionTo(name: string, { files }: Work, file?: WorkFile): string {
  if (!name) return "Give the file a name.";
  if (/[\\/]/.test(name)) return "A name cannot have a slash in it.";
  if (files.some((other) => other.name === name && other.key !== file?.key)) return `There is already a file ${name}.`;
  if (file?.key === files[0].key) return isModelName(name) ? "" : "A model's name ends in .fms or .pcf.";
  if (file && isWorkbook(file)) return isWorkbookFile(name) ? "" : "A workbook's name ends in .xlsx.";
  if (isWorkbookFile(name)) return "A workbook cannot be written here. Use Open to bring one in.";
  return /.\.\w+$/.test(name) ? "" : "End the name in .json, .csv, .tsv, .dzn or .lp, or in .fms for an import.";
}

/** Has the form take a name from the field. The browser shows any objection beside the field. */
export function takeName(
  field: HTMLInputElement,
  desk: Desk,
  file: WorkFile | undefined,
  take: (name: string) => void,
): void {
  field.oninput = () => field.setCustomValidity("");
  field.setCustomValidity("");
  defined(field.form ?? undefined).onsubmit = (event) => {
    event.preventDefault();
    const name = field.value.trim();
    field.setCustomValidity(objectionTo(name, desk.work, file));
    if (field.reportValidity()) take(name);
  };
}

export function askToRename(file: WorkFile, desk: Desk): void {
  const [dialog, field] = [byId<HTMLDialogElement>("renaming"), byId<HTMLInputElement>("new-name")];
  takeName(field, desk, file, (name) => {
    dialog.close();
    if (name !== file.name) desk.edit((work) => withDetails(work, file.key, { name }));
  });
  byId("cancel-renaming").onclick = () => dialog.close();
  field.value = file.name;
  dialog.showModal();
  field.setSelectionRange(0, file.name.lastIndexOf("."));
}
