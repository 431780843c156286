import { InputError } from "@symatpg/circuit";
import {
  diagnose,
  dictionaryAsCsv,
  dictionaryAsJson,
  faultClasses,
  faultDictionary,
  signatures,
  summarizeClasses,
  summarizeDiagnosis,
  summarizeSignatures,
} from "@symatpg/diagnosis";
import { jsonDocument } from "@symatpg/report";
import type { InferredOptionTypes } from "yargs";
import { budgetOf, countFaults } from "../budget.ts";
import { defineCommand, type OptionTable } from "../command.ts";
import { readCircuit, readFaults, warn } from "../input.ts";
import {
  faultOptions,
  jobOptions,
  jsonOption,
  netlistOperand,
  outputFile,
  parseLimit,
  word,
} from "../options.ts";
import { print, reportStop, save } from "../output.ts";
import { claimsStandardOutput } from "../output-files.ts";
import {
  patternOutOptions,
  patternsOption,
  readPatterns,
  readResponses,
  responsesOption,
  savePatterns,
} from "../patterns.ts";
import { withProgress } from "../progress.ts";
import { readingOptions } from "../reading-options.ts";

const ROWS = 20;
/** A fault has a class, and a status in the detecting set. */
const WEIGHT_IN_CLASSES = { memory: 3, time: 6 };

const OPTIONS = {
  ...patternsOption,
  ...responsesOption,
  classes: {
    type: "boolean",
    describe: "List the functional equivalence classes beside the structural ones",
  },
  generate: { type: "boolean", describe: "Generate a diagnostic set, which tells all the classes apart" },
  dictionary: outputFile(
    "Write the fault dictionary of that set to this file: JSON if it ends in .json, else CSV",
  ),
  signatures: { type: "boolean", describe: "Give Han and Park's basic vectors and each fault's signature" },
  signature: word("Locate the fault behind this signature, such as 11NN"),
  limit: {
    nargs: 1,
    describe: 'The most rows in a list, or "all" (default: 20, and 10 nearest faults)',
    coerce: parseLimit,
  },
  ...faultOptions,
  ...patternOutOptions,
  ...jsonOption,
  ...jobOptions,
  ...readingOptions,
} as const satisfies OptionTable;

export const diagnoseCommand = defineCommand({
  name: "diagnose",
  summary: "Find the faults behind a failing part's responses, and tell faults apart",
  operand: netlistOperand,
  options: OPTIONS,
  examples: [
    [
      "circuits/koh-kim-fig3.bench --patterns circuits/koh-kim-fig3.txt --responses circuits/koh-kim-fig3-failing.txt",
      "The candidates, and the vector to apply next",
    ],
    ["circuits/sn5485.bench --classes", "Functional and structural equivalence classes"],
    ["circuits/sn5485.bench --generate -o tests.txt --dictionary dictionary.csv", "A diagnostic set"],
    ["circuits/han-park-fig2.bench --signature 11NN", "Han and Park's location"],
  ],
  async run(file, options) {
    const { limit, dictionary, out } = options;
    const mode = modeOf(options);
    const circuit = readCircuit(file, options);
    const faults = readFaults(circuit, options);
    const patterns = options.patterns === undefined ? [] : readPatterns(options.patterns, circuit);
    const responses = options.responses === undefined ? [] : readResponses(options.responses, circuit);
    if (patterns.length !== responses.length) {
      const cause = `each of the ${patterns.length} patterns needs one response, but the file has ${responses.length}.`;
      throw new InputError(cause, { file: options.responses as string });
    }
    if (patterns.some((pattern) => pattern.includes("-")))
      warn("inputs that the patterns leave open are taken as 0");

    const weight = mode === "classes" ? WEIGHT_IN_CLASSES : undefined;
    const job = { faults, ...budgetOf(options, countFaults(circuit, faults), weight) };
    async function show<Result extends { stopped: Parameters<typeof reportStop>[0] }>(
      result: Result,
      summarize: (result: Result, limit: number) => string,
    ): Promise<void> {
      if (out !== "-") await print(options.json ? jsonDocument(result) : [summarize(result, limit ?? ROWS)]);
      reportStop(result.stopped);
    }

    if (mode === "part") {
      return show(await diagnose(circuit, patterns, responses, { ...job, limit }), summarizeDiagnosis);
    }
    if (mode === "signatures") {
      const result = await signatures(circuit, { ...job, observed: options.signature });
      await savePatterns(circuit, result.patterns, options);
      return show(result, summarizeSignatures);
    }
    const result = await withProgress("faults", (onProgress) =>
      faultClasses(circuit, { ...job, onProgress }),
    );
    await savePatterns(circuit, result.patterns, options);
    if (dictionary !== undefined) {
      const entries = faultDictionary(circuit, result.patterns, { faults });
      const write = /\.json$/i.test(dictionary) ? dictionaryAsJson : dictionaryAsCsv;
      await save(dictionary, write({ outputs: circuit.outputs, patterns: result.patterns, faults: entries }));
    }
    return show(result, summarizeClasses);
  },
});

function modeOf(options: InferredOptionTypes<typeof OPTIONS>): "part" | "classes" | "signatures" {
  const { patterns, responses, out } = options;
  const isPart = patterns !== undefined || responses !== undefined;
  const isClasses = options.classes || options.generate || options.dictionary !== undefined;
  const isSignatures = options.signatures || options.signature !== undefined;
  if ([isPart, isClasses, isSignatures].filter(Boolean).length !== 1) {
    throw new InputError(
      "choose one job: --patterns with --responses, --classes or --generate, or --signatures.",
    );
  }
  claimsStandardOutput([out], options);
  if (!isPart) return isClasses ? "classes" : "signatures";
  if (patterns === undefined || responses === undefined)
    throw new InputError("give both --patterns and --responses.");
  if (out !== undefined) throw new InputError("--out writes the patterns of --generate or --signatures.");
  return "part";
}
