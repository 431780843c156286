// Time and memory of reading, at two sizes. Usage: npm run bench -- formats/reading [FORMAT...]
import { rmSync } from "node:fs";
import { measure } from "../harness/commands.ts";
import { OWN_BUILD } from "../harness/places.ts";
import { costOf, printHeader, printRow } from "../harness/tables.ts";
import { FORMATS, reading, writeNetlist } from "./large-netlists.ts";

const SIZES = [100_000, 1_000_000];

printHeader(`Format, shape | ${SIZES.map((size) => `s at ${size} | MB`).join(" | ")} | Time ratio`);
for (const format of process.argv.length > 2 ? process.argv.slice(2) : FORMATS) {
  for (const shape of format === "bench" ? (["chain", "scattered"] as const) : (["chain"] as const)) {
    const runs = SIZES.map((size) => {
      const file = writeNetlist(format, size, shape);
      const run = measure(reading(OWN_BUILD, file));
      rmSync(file);
      return run;
    });
    printRow([
      `${format}, ${shape}`,
      ...runs.flatMap(costOf),
      (runs[1].seconds / runs[0].seconds).toFixed(1),
    ]);
  }
}
