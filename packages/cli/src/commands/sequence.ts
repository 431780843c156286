import { InputError } from "@symatpg/circuit";
import { checkSequenceFormat, SEQUENCE_FORMATS, sequencePieces } from "@symatpg/formats";
import {
  gradeSequence,
  sequence,
  sequencesAsJson,
  summarizeSequenceGrades,
  summarizeSequences,
} from "@symatpg/sequence";
import { budgetOf, countFaults } from "../budget.ts";
import { defineCommand } from "../command.ts";
import { readCircuit, readFaults, warn } from "../input.ts";
import {
  faultOptions,
  jobOptions,
  jsonOption,
  netlistOperand,
  outOption,
  parseLimit,
  word,
} from "../options.ts";
import { print, reportStop, save } from "../output.ts";
import { claimsStandardOutput } from "../output-files.ts";
import { readPatterns } from "../patterns.ts";
import { withProgress } from "../progress.ts";
import { readingOptions } from "../reading-options.ts";

const ROWS = 20;

export const sequenceCommand = defineCommand({
  name: "sequence",
  summary: "Test a sequential circuit without scan, through its real inputs and outputs",
  operand: netlistOperand,
  options: {
    from: {
      ...word("Where the good and the faulty machine begin (default: reset)"),
      choices: ["reset", "unknown"],
    },
    patterns: word("Grade this sequence in place of making one: a vector a line, or CSV with a header"),
    ...faultOptions,
    ...outOption("Write the one sequence for all faults to this file: .txt, .csv, or .v for a test bench"),
    "pattern-format": {
      ...word("The format of that file, whatever its extension"),
      choices: SEQUENCE_FORMATS,
    },
    limit: {
      nargs: 1,
      describe: 'The most tests in the summary, or "all" (default: 20)',
      coerce: parseLimit,
    },
    ...jsonOption,
    ...jobOptions,
    ...readingOptions,
  },
  examples: [
    [
      "circuits/counter.v --from reset -o tests.txt",
      "A shortest test for each fault, and one sequence for all",
    ],
    [
      "circuits/counter.v --from unknown --patterns tests.txt -o bench.v",
      "Grade a sequence, and write its test bench",
    ],
    ["circuits/sr-flip-flop.bench --from unknown", "Homing sequences and tests for any power-up state"],
    ["circuits/gated-latch.bench", "An asynchronous circuit, in fundamental mode"],
  ],
  async run(file, options) {
    const { from, out } = options;
    const printsFile = claimsStandardOutput([out], options);
    if (file === "-" && options.patterns === "-")
      throw new InputError("only one file can come from standard input.");
    const circuit = readCircuit(file, options, { keepsState: true, cutsLoops: true });
    const format = checkSequenceFormat(circuit, options["pattern-format"], out);
    const faults = readFaults(circuit, options);
    const { name, leftOut, netlist } = circuit;
    const [inputs, outputs] = [circuit.inputs, circuit.outputs].map((all) =>
      all.slice(0, all.length - netlist.flipFlopCount),
    );
    const patterns =
      options.patterns === undefined
        ? undefined
        : readPatterns(options.patterns, { name, inputs, outputs, leftOut });
    if (patterns?.some((vector) => [...vector].some((bit, k) => bit === "-" && !leftOut.includes(inputs[k]))))
      warn("inputs that the patterns leave open are taken as 0");

    const job = { from, faults, ...budgetOf(options, countFaults(circuit, faults)) };
    const { result, summary } = await withProgress("faults", async (onProgress) => {
      if (patterns === undefined) {
        const tests = await sequence(circuit, { ...job, onProgress });
        return { result: tests, summary: summarizeSequences(tests, options.limit ?? ROWS) };
      }
      const grades = await gradeSequence(circuit, patterns, { ...job, onProgress });
      return { result: grades, summary: summarizeSequenceGrades(grades) };
    });
    if (out !== undefined) await save(out, sequencePieces(circuit, result, format));
    if (!printsFile) await print(options.json ? sequencesAsJson(result) : [summary]);
    reportStop(result.stopped);
  },
});
