import { ZipArchive } from "@borgar/zip";
import { strFromU8, strToU8, type UnzipFileInfo, unzipSync, ZipPassThrough, zipSync } from "fflate";
import { MAX_WORKBOOK_BYTES } from "../../../support/limits.js";
import { exceed } from "../../../support/report/diagnostic.js";
import { plural } from "../../../support/report/wording.js";
import { respelled } from "./respell.js";

/** The parts that hold no cell's value: pictures, charts, pivot tables and their like, and a sheet's links to them. */
const UNNEEDED = /(?:^|\/)(?:media|drawings|charts|embeddings|pivot\w+|externalLinks|customXml|\w+sheets\/_rels)\//;

const bufferOf = (bytes: Uint8Array): ArrayBuffer => new Uint8Array(bytes).buffer;

/**
 * Packs the parts that are needed again, without compression. The workbook's reader unpacks without a limit, whereas
 * fflate sees the sizes first, and cuts off a part whose size is understated. A checksum then tells of that.
 */
export function repacked(file: string, bytes: Uint8Array): ArrayBuffer {
  const isNeeded = ({ name }: UnzipFileInfo): boolean => /\.(?:xml|rels)$/i.test(name) && !UNNEEDED.test(name);
  let size = 0;
  unzipSync(bytes, {
    filter(part) {
      if (isNeeded(part)) size += Math.max(part.originalSize, part.size);
      return false;
    },
  });
  if (size > MAX_WORKBOOK_BYTES)
    exceed(`${file} unpacks to more than ${plural(MAX_WORKBOOK_BYTES, "byte")}`, undefined, {
      hint: "take out the sheets that the model does not use, or save the largest as CSV",
    });

  const parts = Object.entries(unzipSync(bytes, { filter: isNeeded }));
  const original = new ZipArchive(bufferOf(bytes));
  for (const [name, content] of parts) {
    if (checksumOf(content) !== original.info(name)?.crc) throw new Error(`${name} fails its checksum`);
  }
  const mended = parts.map(([name, content]) => [name, strToU8(respelled(strFromU8(content)))]);
  return bufferOf(zipSync(Object.fromEntries(mended), { level: 0 }));
}

/** Neither library exports its CRC-32, but fflate computes it for a part that streams into an archive. */
function checksumOf(content: Uint8Array): number {
  const part = Object.assign(new ZipPassThrough("part"), { ondata: () => {} });
  part.push(content, true);
  return part.crc >>> 0;
}
