// Writes ward.xlsx from the CSV files beside it, laid out as a planner would: node examples/ward/make-workbook.js
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parse } from "csv-parse/sync";
import writeExcelFile from "write-excel-file/node";

const path = (name) => fileURLToPath(new URL(name, import.meta.url));
const [nurses, need, leave, wishes] = ["nurses", "need", "leave", "wishes"].map((name) =>
  parse(readFileSync(path(`${name}.csv`)), { cast: true, from_line: 2 }),
);

const days = Array.from({ length: 28 }, (_, i) => new Date(Date.UTC(2027, 2, 1 + i)).toISOString().slice(0, 10));
const distinct = (rows, column) => [...new Set(rows.map((row) => row[column]))];
const date = (day, format) => ({ value: new Date(day), format });
const mark = (isMarked) => (isMarked ? { value: "x", align: "center" } : null);

function sheet(name, header, rows, width = 11) {
  const heading = (cell) => ({ ...(typeof cell === "string" ? { value: cell } : cell), fontWeight: "bold" });
  const columns = header.map((_, i) => ({ width: i === 0 ? 11 : width }));
  return { sheet: name, data: [header.map(heading), ...rows], columns, stickyRowsCount: 1, stickyColumnsCount: 1 };
}

const staffFor = (day, shift) => need.find((row) => row[0] === day && row[1] === shift)[2];
const isAway = (name, day) => leave.some((row) => row[0] === name && row[1] === day);

await writeExcelFile(
  [
    sheet(
      "Nurses",
      ["Name", "Senior?", "Shifts (max)", "Nights?"],
      nurses.map(([name, senior, shifts, nights]) => [name, mark(senior === "yes"), shifts, mark(nights === "yes")]),
    ),
    sheet(
      "Need",
      ["Day", ...distinct(need, 1)],
      distinct(need, 0).map((day) => [day, ...distinct(need, 1).map((shift) => staffFor(day, shift))]),
    ),
    sheet(
      "Leave",
      ["Nurse", ...days.map((day) => date(day, "d mmm"))],
      nurses.map(([name]) => [name, ...days.map((day) => mark(isAway(name, day)))]),
      7,
    ),
    sheet(
      "Wishes",
      ["Nurse", "Date", "Wanted", "Weight"],
      wishes.map(([name, day, wanted, weight]) => [name, date(day, "d mmm yyyy"), wanted, weight]),
    ),
  ],
  { fontFamily: "Calibri", fontSize: 11 },
).toFile(path("ward.xlsx"));
