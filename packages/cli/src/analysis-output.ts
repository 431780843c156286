import type { Analysis } from "@symatpg/counting";
import { analysisAsCsv, analysisAsJson, summarizeAnalysis } from "@symatpg/counting";
import type { InferredOptionTypes } from "yargs";
import type { OptionTable } from "./command.ts";
import { warn } from "./input.ts";
import { jsonOption, outOption, wholeNumber } from "./options.ts";
import { print, reportStop, save } from "./output.ts";
import { catchInterrupt } from "./signals.ts";

/** How `analyze` and `merge` show an analysis. */
export const analysisOutputOptions = {
  hardest: wholeNumber("hardest", "How many of the hardest faults the summary shows (default: 10)", 0, 1000),
  ...jsonOption,
  csv: { type: "boolean", describe: "Print every fault as CSV in place of the summary", conflicts: "json" },
  ...outOption("Also write every fault to this file: JSON if it ends in .json, else CSV"),
} as const satisfies OptionTable;

/** Beyond this many bytes, the user is told what is coming, and a signal ends the writing. */
const LARGE_BYTES = 10 ** 8;
const SAMPLED_ROWS = 100;

type Table = (analysis: Analysis) => Iterable<string>;

export async function showAnalysis(
  analysis: Analysis,
  { json, csv, out, hardest = 10 }: InferredOptionTypes<typeof analysisOutputOptions>,
  stopped = analysis.stopped,
): Promise<void> {
  try {
    if (out !== undefined && out !== "-")
      await save(out, rowsOf(analysis, /\.json$/i.test(out) ? analysisAsJson : analysisAsCsv));
    if (json) await print(rowsOf(analysis, analysisAsJson));
    else if (csv || out === "-") await print(rowsOf(analysis, analysisAsCsv));
    else await print([summarizeAnalysis(analysis, hardest)]);
    reportStop(stopped);
  } catch (error) {
    if (!(error instanceof Error && error.name === "AbortError")) throw error;
    reportStop("interrupt", "interrupted before the table of faults was written whole.");
  }
}

function* rowsOf(analysis: Analysis, table: Table): Iterable<string> {
  const bytes = roughSize(analysis, table);
  if (bytes < LARGE_BYTES) return yield* table(analysis);
  const size = bytes < 1e9 ? `${Math.round(bytes / 1e6)} MB` : `${(bytes / 1e9).toFixed(1)} GB`;
  const interrupt = catchInterrupt();
  warn(`the table of faults will take about ${size}. Ctrl-C ends the writing, and --faults asks for fewer`);
  for (const piece of table(analysis)) {
    interrupt.throwIfAborted();
    yield piece;
  }
}

/** From a sample of the rows. It is 0 if the table cannot be large, as a count has less than a digit an input. */
function roughSize(analysis: Analysis, table: Table): number {
  const { faults, inputs } = analysis;
  if (faults.length * inputs.length < LARGE_BYTES) return 0;
  const sample = Array.from(
    { length: SAMPLED_ROWS },
    (_, k) => faults[Math.floor((k * faults.length) / SAMPLED_ROWS)],
  );
  const text = [...table({ ...analysis, inputs: [], faults: sample })].join("");
  return (text.length * faults.length) / SAMPLED_ROWS;
}
