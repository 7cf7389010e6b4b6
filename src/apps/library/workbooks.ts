import { openWorkbook, type Workbook } from "../../front/data/workbook/workbook.js";
import { defined } from "../../support/invariant.js";
import { publicError } from "./errors.js";

/** An opened workbook cannot be sent to another thread, but the bytes that it was opened from can. */
const origins = new WeakMap<Workbook, Uint8Array>();

export const bytesOf = (workbook: Workbook): Uint8Array => defined(origins.get(workbook));

/**
 * Opens an `.xlsx` file for the `files` of `compile`. The reader is loaded on the first call.
 * @throws {FmsError} if the file is damaged or too large. `file` is its name in that message.
 */
export async function readWorkbook(bytes: Uint8Array | ArrayBuffer, file = "the workbook"): Promise<Workbook> {
  try {
    const copy = new Uint8Array(bytes).slice();
    const workbook = await openWorkbook(file, copy);
    origins.set(workbook, copy);
    return workbook;
  } catch (thrown) {
    throw publicError(thrown);
  }
}
