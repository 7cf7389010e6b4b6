// Measures how the time and memory of reading a table grow, and what a zip bomb costs: node bench/sheets.js
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Zip, ZipDeflate } from "fflate";
import writeExcelFile from "write-excel-file/node";

const BINARY = fileURLToPath(new URL("../dist/bin/main.js", import.meta.url));
const PEAK = 'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';
const cwd = mkdtempSync(join(tmpdir(), "fms-bench-"));

writeFileSync(
  join(cwd, "m.fms"),
  `type Order = Order (name : String) (date : Date) (cost : Decimal) (units : Int) (paid : Bool).
  given orders : Set Order. result := count orders.`,
);

/** The fastest of three runs. */
function measured(file) {
  const runs = [1, 2, 3].map(() => {
    const start = performance.now();
    const args = ["--import", PEAK, BINARY, "eval", "m.fms", `orders=${file}`];
    const { stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
    const megabytes = Math.max(...Array.from(stderr.matchAll(/peak (\d+)/g), ([, peak]) => peak / 1024));
    return { seconds: (performance.now() - start) / 1000, megabytes, said: (stdout || stderr).split("\n")[0] };
  });
  return runs.sort((a, b) => a.seconds - b.seconds)[0];
}

async function writeOrders(count) {
  const header = ["Name", "Date", "Cost", "Units", "Paid"];
  const day = (i) => new Date(Date.UTC(2027, 0, 1 + (i % 365)));
  const rows = Array.from({ length: count }, (_, i) => [`order ${i}`, day(i), (i % 1000) / 4, i, i % 2 === 0]);
  const text = (cell) => (cell instanceof Date ? cell.toISOString().slice(0, 10) : cell);
  writeFileSync(join(cwd, `${count}.csv`), [header, ...rows].map((row) => row.map(text).join()).join("\n"));
  await writeExcelFile([header, ...rows], { dateFormat: "yyyy-mm-dd" }).toFile(join(cwd, `${count}.xlsx`));
}

/** A sheet of a gigabyte of spaces. The second copy claims to be small. */
function writeBombs() {
  const chunks = [];
  const archive = new Zip((_, chunk) => chunks.push(chunk));
  const sheet = new ZipDeflate("xl/worksheets/sheet1.xml");
  archive.add(sheet);
  for (let i = 1; i <= 1024; i++) sheet.push(new Uint8Array(2 ** 20).fill(32), i === 1024);
  archive.end();
  const bytes = Buffer.concat(chunks);
  writeFileSync(join(cwd, "bomb.xlsx"), bytes);
  bytes.writeUInt32LE(1000, bytes.lastIndexOf("PK\x01\x02") + 24);
  writeFileSync(join(cwd, "understated.xlsx"), bytes);
}

const rounded = (figure) => Number(figure.toFixed(2));
const row = ({ seconds, megabytes, said }) => ({ seconds: rounded(seconds), MB: Math.round(megabytes), said });

const results = {};
for (const count of [10_000, 100_000]) await writeOrders(count);
for (const format of ["csv", "xlsx"]) {
  const [small, large] = [measured(`10000.${format}`), measured(`100000.${format}`)];
  results[`10,000 rows of ${format}`] = row(small);
  results[`100,000 rows of ${format}`] = row(large);
  results[`ratio for ${format}`] = {
    seconds: rounded(large.seconds / small.seconds),
    MB: rounded(large.megabytes / small.megabytes),
  };
}
writeBombs();
for (const name of ["bomb", "understated"]) results[name] = row(measured(`${name}.xlsx`));
console.table(results);
rmSync(cwd, { recursive: true });
