import { InputError } from "@symatpg/circuit";
import { multiple, summarizeMultiple } from "@symatpg/multiple";
import { jsonDocument } from "@symatpg/report";
import { budgetOf, countFaults } from "../../budget.ts";
import { defineCommand } from "../../command.ts";
import { readCircuit, warn } from "../../input.ts";
import { jobOptions, jsonOption, netlistOperand, wholeNumber } from "../../options.ts";
import { print, reportStop } from "../../output.ts";
import { claimsStandardOutput } from "../../output-files.ts";
import { patternOutOptions, patternsOption, readPatterns, savePatterns } from "../../patterns.ts";
import { withProgress } from "../../progress.ts";
import { readingOptions } from "../../reading-options.ts";

export const multipleCommand = defineCommand({
  name: "multiple",
  summary: "Decide whether patterns detect every multiple fault, and complete them",
  operand: netlistOperand,
  options: {
    ...patternsOption,
    "max-faults": wholeNumber(
      "max-faults",
      "The most faults in a combination (default: any number)",
      1,
      2 ** 31,
    ),
    complete: {
      type: "boolean",
      describe: "Add patterns until none escapes; --patterns may then be left out",
    },
    ...patternOutOptions,
    ...jsonOption,
    ...jobOptions,
    ...readingOptions,
  },
  examples: [
    ["circuits/koh-kim-fig3.bench --patterns circuits/koh-kim-fig3.txt", "Two faults that mask each other"],
    ["circuits/sn54181.bench --complete -o tests.txt", "A set for all multiple faults"],
  ],
  async run(file, options) {
    const { complete, "max-faults": maxFaults } = options;
    if (options.patterns === undefined && !complete) {
      throw new InputError("give the patterns to check with --patterns FILE, or make some with --complete.");
    }
    const printsFile = claimsStandardOutput([options.out], options);
    const circuit = readCircuit(file, options);
    const patterns = options.patterns === undefined ? [] : readPatterns(options.patterns, circuit);
    if (patterns.some((pattern) => pattern.includes("-")))
      warn("inputs that the patterns leave open are taken as 0");

    const check = await withProgress("faults cleared", (onProgress) =>
      multiple(circuit, patterns, {
        maxFaults,
        complete,
        ...budgetOf(options, countFaults(circuit)),
        onProgress,
      }),
    );
    await savePatterns(circuit, check.patterns, options);
    if (!printsFile) await print(options.json ? jsonDocument(check) : [summarizeMultiple(check)]);
    reportStop(check.stopped);
  },
});
