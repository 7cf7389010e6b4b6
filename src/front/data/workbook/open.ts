import { convertBinary } from "@borgar/xlsx-convert";
import { ModelError, reject } from "../../../support/report/diagnostic.js";
import { storedSheet } from "./stored-sheet.js";
import { repacked } from "./unpack.js";
import { type Converted, valueReader } from "./values.js";
import type { StoredSheet } from "./workbook.js";

const hint = "open it in a spreadsheet, and save it as .xlsx";

/** An old `.xls` file and an encrypted `.xlsx` file both start so. */
const COMPOUND_FILE = [0xd0, 0xcf, 0x11, 0xe0];

export async function storedSheetsOf(file: string, bytes: Uint8Array): Promise<StoredSheet[]> {
  const [extension = ""] = /\.(?:xls|xlsb|ods|numbers)$/i.exec(file) ?? [];
  if (extension)
    reject(
      `${file} is in the ${/xls$/i.test(extension) ? "old " : ""}${extension} format, which fms cannot read`,
      undefined,
      { hint },
    );
  if (COMPOUND_FILE.every((byte, i) => bytes[i] === byte))
    reject(`${file} is in the old .xls format, or has a password`, undefined, { hint: `${hint}, without a password` });
  const book = await converted(file, bytes);
  const read = valueReader(book);
  return book.sheets.filter(Boolean).map((sheet) => storedSheet(file, sheet, book, read));
}

async function converted(file: string, bytes: Uint8Array): Promise<Converted> {
  try {
    // With `skipMerged`, every cell would be compared with every merged range.
    return await convertBinary(repacked(file, bytes), file, { skipMerged: false, cellFormulas: true });
  } catch (thrown) {
    if (thrown instanceof ModelError) throw thrown;
    return reject(`${file} is damaged, or is no .xlsx workbook`, undefined, { hint });
  }
}
