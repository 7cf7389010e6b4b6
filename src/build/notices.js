// The last step of the build. The playground gets a copy, since its folder may be published without the package.
import { writeFileSync } from "node:fs";
import { takeBundledFiles } from "./esbuild.js";
import { noticesOf } from "./licences.js";

const text = noticesOf(takeBundledFiles());
for (const folder of ["dist", "dist/playground"])
  writeFileSync(new URL(`../../${folder}/THIRD-PARTY-NOTICES.txt`, import.meta.url), text);
