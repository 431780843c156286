import { measureSteadily, symatpg } from "../harness/commands.ts";
import { inScratch } from "../harness/places.ts";

/** The number that follows `title`, which is a regular expression, in a program's summary. */
export function totalIn(summary: string, title: string): number {
  const found = new RegExp(`${title}[ :]+([\\d,]+)`, "m").exec(summary);
  if (found === null) throw new Error(`The summary has no "${title}".`);
  return Number(found[1].replaceAll(",", ""));
}

/** Runs `atpg`, which writes its patterns to a file as the peers do, and reads the totals from its summary. */
export function runAtpg(file: string, ...flags: string[]) {
  const run = measureSteadily(symatpg("atpg", file, "-o", inScratch("patterns.txt"), ...flags));
  return { ...run, patterns: totalIn(run.output, "^  patterns"), unknown: totalIn(run.output, "^  unknown") };
}
