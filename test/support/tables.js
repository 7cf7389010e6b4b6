import { strToU8, zipSync } from "fflate";
import { fms } from "./fms.js";

export const TYPES = `type Day = Mon | Tue | Wed. type Opt = None | Some Int. type Slot = Slot (week : Int) (day : Int).
  type Item = Item (name : String) (unitWeight : Int) (fragile : Bool).`;

/** Reads a file into `given x`, and gives its JSON value and what was said about the data. */
export async function read(type, content, { file = "x.csv", args = [], more = "", declarations = TYPES } = {}) {
  const { json } = await fms(["eval", "m.fms", file, ...args, "--json"], {
    "m.fms": `${declarations} given x : ${type}. show x. ${more}`,
    [file]: content,
  });
  return {
    value: json.solutions[0]?.values.x,
    diagnostics: json.diagnostics.filter((found) => found.file !== "m.fms"),
  };
}

/** Each diagnostic in one line. */
export const said = ({ diagnostics }) =>
  diagnostics.map(({ severity, message, hint }) => `${severity}: ${message} (${hint})`).join("\n");

const MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
const OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const relations = (targets) =>
  `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${targets
    .map(([type, target], i) => `<Relationship Id="rId${i + 1}" Type="${OFFICE}/${type}" Target="${target}"/>`)
    .join("")}</Relationships>`;

/** The number formats that `s="1"` and so on stand for: a date, a time, a date with a time, and per cent. `s="5"` is bold. */
const STYLES = `<styleSheet ${MAIN}><fonts><font/><font><b/></font></fonts><fills><fill/></fills><borders><border/></borders><cellXfs>${[
  0, 14, 20, 22, 9,
]
  .map((id) => `<xf numFmtId="${id}" fontId="0"/>`)
  .join("")}<xf numFmtId="0" fontId="1"/></cellXfs></styleSheet>`;

const cellXml = (cell) =>
  typeof cell === "number"
    ? `<c><v>${cell}</v></c>`
    : cell.startsWith("<c")
      ? cell
      : `<c t="inlineStr"><is><t>${cell}</t></is></c>`;

/** A cell is a number, a text, or its own XML. No row or cell has an address, which the format allows. */
export const sheetXml = (rows, rest = "") =>
  `<worksheet ${MAIN}><sheetData>${rows.map((row) => `<row>${row.map(cellXml).join("")}</row>`).join("")}</sheetData>${rest}</worksheet>`;

/** The parts of a workbook. A sheet is given by its rows, or as XML. */
export function partsOf(sheets, { before = "", after = "" } = {}) {
  const names = Object.keys(sheets);
  const links = names.map((name, i) => `<sheet name="${name}" sheetId="${i + 1}" r:id="rId${i + 1}"/>`).join("");
  return {
    "_rels/.rels": relations([["officeDocument", "xl/workbook.xml"]]),
    "xl/workbook.xml": `<workbook ${MAIN} xmlns:r="${OFFICE}">${before}<sheets>${links}</sheets>${after}</workbook>`,
    "xl/_rels/workbook.xml.rels": relations([
      ...names.map((_, i) => ["worksheet", `worksheets/sheet${i + 1}.xml`]),
      ["styles", "styles.xml"],
    ]),
    "xl/styles.xml": STYLES,
    ...Object.fromEntries(
      Object.values(sheets).map((sheet, i) => [
        `xl/worksheets/sheet${i + 1}.xml`,
        typeof sheet === "string" ? sheet : sheetXml(sheet),
      ]),
    ),
  };
}

export const zipped = (parts, options) =>
  zipSync(Object.fromEntries(Object.entries(parts).map(([name, text]) => [name, strToU8(text)])), options);

export const workbook = (...args) => zipped(partsOf(...args));
