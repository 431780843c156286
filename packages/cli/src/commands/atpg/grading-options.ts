import type { OptionTable } from "../../command.ts";
import { faultOptions, outputFile, wholeNumber, word } from "../../options.ts";

/** What `atpg` and `simulate` both take. */
export const gradingOptions = {
  ...faultOptions,
  model: {
    ...word("The fault model. For transition, a pattern is two vectors (default: stuck-at)"),
    choices: ["stuck-at", "transition"],
  },
  detections: wholeNumber(
    "detections",
    "Keep each fault until so many patterns detect it (default: 1)",
    1,
    2 ** 30,
  ),
  undetected: outputFile("Write the faults that no pattern detects to this file; .flt gives Atalanta's form"),
} as const satisfies OptionTable;
