// What `minimum` does with --multiple or --method.

import type { Circuit } from "@symatpg/circuit";
import { minimumMultiple, summarizeMinimumMultiple } from "@symatpg/multiple";
import { jsonDocument } from "@symatpg/report";
import type { InferredOptionTypes } from "yargs";
import { budgetOf, countFaults } from "../../budget.ts";
import type { OptionTable } from "../../command.ts";
import { type jobOptions, type jsonOption, word } from "../../options.ts";
import { print, reportStop } from "../../output.ts";
import { type patternOutOptions, savePatterns } from "../../patterns.ts";
import { withProgress } from "../../progress.ts";

export const minimumMultipleOptions = {
  multiple: { type: "boolean", describe: "Detect every multiple fault too" },
  method: {
    ...word("For multiple faults: the exact search, or a paper's procedure checked by it (default: exact)"),
    choices: ["exact", "lee-harlow", "koh-kim"],
  },
} as const satisfies OptionTable;

type Options = InferredOptionTypes<
  typeof minimumMultipleOptions & typeof patternOutOptions & typeof jsonOption & typeof jobOptions
>;

/** Runs the job, saves and prints its result, and sets the exit status. */
export async function runMinimumMultiple(circuit: Circuit, options: Options): Promise<void> {
  const { method } = options;
  const result = await withProgress("faults cleared", (onProgress) =>
    minimumMultiple(circuit, { method, ...budgetOf(options, countFaults(circuit)), onProgress }),
  );
  await savePatterns(circuit, result.patterns, options);
  if (options.out !== "-")
    await print(options.json ? jsonDocument(result) : [summarizeMinimumMultiple(result)]);
  reportStop(result.stopped);
}
