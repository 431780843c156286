import { analysisAsCsv, analysisAsJson, summarizeAnalysis } from "@symatpg/counting";
import type { AnalysisRecord } from "@symatpg/report";
import type { InferredOptionTypes } from "yargs";
import type { OptionTable } from "./command.ts";
import { jsonOption, outOption, wholeNumber } from "./options.ts";
import { print, reportStop, save } from "./output.ts";

/** How `analyze` and `merge` show an analysis. */
export const analysisOutputOptions = {
  hardest: wholeNumber("hardest", "How many of the hardest faults the summary shows (default: 10)", 0, 1000),
  ...jsonOption,
  csv: { type: "boolean", describe: "Print every fault as CSV in place of the summary", conflicts: "json" },
  ...outOption("Also write every fault to this file: JSON if it ends in .json, else CSV"),
} as const satisfies OptionTable;

export async function showAnalysis(
  analysis: AnalysisRecord,
  { json, csv, out, hardest = 10 }: InferredOptionTypes<typeof analysisOutputOptions>,
): Promise<void> {
  if (out !== undefined && out !== "-")
    await save(out, (/\.json$/i.test(out) ? analysisAsJson : analysisAsCsv)(analysis));
  if (json) await print(analysisAsJson(analysis));
  else if (csv || out === "-") await print(analysisAsCsv(analysis));
  else await print([summarizeAnalysis(analysis, hardest)]);
  reportStop(analysis.stopped);
}
